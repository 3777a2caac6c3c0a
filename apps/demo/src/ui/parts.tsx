import type { ComponentChildren, JSX } from "preact";
import { useId } from "preact/hooks";
import { formatNumber, withMinus } from "../format.js";
import type { JobState } from "../solver/job.js";
import { levelColour } from "./colours.js";

interface CardProps {
  title: string;
  /** Controls beside the title. */
  tools?: ComponentChildren;
  /** Takes the whole row of the grid. */
  wide?: boolean;
  children: ComponentChildren;
}

export function Card({ title, tools, wide = false, children }: CardProps): JSX.Element {
  const id = useId();
  return (
    <section class={wide ? "card wide" : "card"} aria-labelledby={id}>
      <header class="card-header">
        <h2 id={id}>{title}</h2>
        {tools}
      </header>
      {children}
    </section>
  );
}

/** A level's name, or that of one of its variables, in the level's colour. */
export function Name({ level, children }: { level: number; children: string }): JSX.Element {
  return (
    <bdi class="name" style={{ color: levelColour(level) }}>
      {children}
    </bdi>
  );
}

/** A longer fraction says less at a glance than its decimal. */
const READABLE_FRACTION = 24;

/** A number, as a fraction where one is proved. */
export function Value({
  of,
  exact,
  digits,
}: {
  of: number;
  exact?: string | null | undefined;
  digits?: number;
}): JSX.Element {
  if (typeof exact !== "string") return <span class="value">{formatNumber(of, digits)}</span>;
  if (exact.length <= READABLE_FRACTION) return <span class="value">{withMinus(exact)}</span>;
  return (
    <abbr class="value" title={exact}>
      ≈ {formatNumber(of, digits)}
    </abbr>
  );
}

type KeySymbol = "dot" | "point" | "arrow" | "diamond" | "cross" | "region" | "box" | "line" | "dashed" | "upright";

/** One entry of a legend. */
export function Key({
  symbol,
  level,
  children,
}: {
  symbol: KeySymbol;
  level?: number;
  children: ComponentChildren;
}): JSX.Element {
  return (
    <li>
      <span class={`symbol ${symbol}`} style={level === undefined ? undefined : { color: levelColour(level) }} />
      <span>{children}</span>
    </li>
  );
}

/** Stands in for a picture whose job has no output to show. */
export function Waiting({ state: { status, fault } }: { state: JobState<unknown> }): JSX.Element {
  const text = status === "failed" ? fault?.message : status === "cancelled" ? "Cancelled." : "Working…";
  return <p class="placeholder">{text}</p>;
}
