import type { JSX } from "preact";
import { readPreface } from "../state/preface.js";
import { workspace } from "../state/store.js";

/** The model's opening comment as prose: one line, until it is opened. */
export function About(): JSX.Element | null {
  const preface = readPreface(workspace.value.text);
  if (!preface?.paragraphs.length) return null;
  const { title, paragraphs } = preface;
  return (
    <details class="about">
      <summary>
        <strong>{title}</strong> <span class="muted">{paragraphs[0].text}</span>
      </summary>
      {paragraphs.map(({ text, isListItem }) => (
        <p key={text} class={isListItem ? "note" : undefined}>
          {text}
        </p>
      ))}
    </details>
  );
}
