import type { ComponentChildren, JSX } from "preact";
import { useId, useState } from "preact/hooks";

interface SegmentedProps<Value extends string> {
  label: string;
  value: Value;
  options: { value: Value; label: string; disabled?: boolean }[];
  onChange: (value: Value) => void;
}

/** A choice among a few, as radio buttons that look like one switch. */
export function Segmented<Value extends string>({
  label,
  value,
  options,
  onChange,
}: SegmentedProps<Value>): JSX.Element {
  const id = useId();
  return (
    <div class="field" role="radiogroup" aria-labelledby={id}>
      <span id={id}>{label}</span>
      <span class="segmented">
        {options.map((option) => (
          <label key={option.value}>
            <input
              type="radio"
              name={id}
              checked={option.value === value}
              disabled={option.disabled}
              onChange={() => onChange(option.value)}
            />
            <span>{option.label}</span>
          </label>
        ))}
      </span>
    </div>
  );
}

interface NumberInputProps {
  label: string;
  value: number;
  /** Whether 0 is refused too. A negative number always is. */
  positive?: boolean;
  onChange: (value: number) => void;
}

/** Passes on each valid number as it is typed. What is not valid is marked, and changes nothing. */
export function NumberInput({ label, value, positive = false, onChange }: NumberInputProps): JSX.Element {
  const [draft, setDraft] = useState<string | undefined>(undefined);
  const isValid = (text: string): boolean => {
    const number = text.trim() === "" ? NaN : Number(text);
    return Number.isFinite(number) && (positive ? number > 0 : number >= 0);
  };
  const invalid = draft !== undefined && !isValid(draft);
  return (
    <span class="number-input">
      {invalid && <span role="alert">{positive ? "a number above 0" : "a number from 0 up"}</span>}
      <input
        type="text"
        inputMode="decimal"
        aria-label={label}
        aria-invalid={invalid}
        value={draft ?? String(value)}
        onInput={({ currentTarget }) => {
          setDraft(currentTarget.value);
          if (isValid(currentTarget.value)) onChange(Number(currentTarget.value));
        }}
        onBlur={() => setDraft(undefined)}
      />
    </span>
  );
}

export function Switch(props: {
  checked: boolean;
  onChange: (checked: boolean) => void;
  children: ComponentChildren;
}): JSX.Element {
  return (
    <label class="switch">
      <input
        type="checkbox"
        checked={props.checked}
        onChange={({ currentTarget }) => props.onChange(currentTarget.checked)}
      />
      {props.children}
    </label>
  );
}

export interface SliderProps {
  label: string;
  percent: number;
  max: number;
  /** What it is a percentage of. */
  of: string;
  colour: string;
  onChange: (percent: number) => void;
}

export function Slider({ label, percent, max, of, colour, onChange }: SliderProps): JSX.Element {
  const value = Math.min(max, Math.round(percent));
  return (
    <input
      type="range"
      min={0}
      max={max}
      value={value}
      aria-label={label}
      aria-valuetext={`${value}% of ${of}`}
      style={{ color: colour, "--filled": `${(100 * value) / max}%` }}
      onInput={({ currentTarget }) => onChange(currentTarget.valueAsNumber)}
    />
  );
}

/** A menu is of no use beyond this many entries; the name is then typed, with suggestions. */
const MENU_LENGTH = 100;

interface VariablePickerProps {
  label: string;
  variables: { name: string }[];
  value: string | undefined;
  /** What `undefined` is called, if it may be chosen. */
  none?: string | undefined;
  onChange: (name: string | undefined) => void;
}

export function VariablePicker({ label, variables, value, none, onChange }: VariablePickerProps): JSX.Element {
  const id = useId();
  const [draft, setDraft] = useState<string | undefined>(undefined);
  const find = (text: string): string | undefined => variables.find(({ name }) => name === text)?.name;
  const suggestions = variables
    .filter(({ name }) => name.toLowerCase().includes(draft?.toLowerCase() ?? ""))
    .slice(0, MENU_LENGTH);
  const options = suggestions.map(({ name }) => (
    <option key={name} value={name}>
      {name}
    </option>
  ));
  return (
    <label class="picker" for={id}>
      {label}
      {variables.length <= MENU_LENGTH ? (
        <select id={id} value={value ?? ""} onChange={({ currentTarget }) => onChange(find(currentTarget.value))}>
          {none && <option value="">{none}</option>}
          {options}
        </select>
      ) : (
        <>
          <input
            id={id}
            type="text"
            list={`${id}-names`}
            placeholder={none}
            value={draft ?? value ?? ""}
            onInput={({ currentTarget: { value: text } }) => {
              setDraft(text);
              if (find(text) !== undefined || (none && text === "")) onChange(find(text));
            }}
            onBlur={() => setDraft(undefined)}
          />
          <datalist id={`${id}-names`}>{options}</datalist>
        </>
      )}
    </label>
  );
}
