import { defaultKeymap, history, historyKeymap } from "@codemirror/commands";
import { type Diagnostic, setDiagnostics } from "@codemirror/lint";
import { EditorState, type Text } from "@codemirror/state";
import {
  EditorView,
  highlightActiveLine,
  highlightActiveLineGutter,
  highlightSpecialChars,
  keymap,
  lineNumbers,
  placeholder,
} from "@codemirror/view";
import type { JSX } from "preact";
import { useEffect, useLayoutEffect, useRef } from "preact/hooks";
import type { Fault } from "../solver/protocol.js";
import { readJob } from "../state/jobs.js";
import { changeSettings, setText, workspace } from "../state/store.js";
import { count } from "../ui/format.js";
import { mlpLanguage } from "./language.js";

/** Tab is left unbound, so that it moves the focus on as everywhere else. */
const extensions = [
  lineNumbers(),
  history(),
  highlightActiveLine(),
  highlightActiveLineGutter(),
  highlightSpecialChars(),
  keymap.of([...defaultKeymap, ...historyKeymap]),
  mlpLanguage,
  placeholder("Type a model here, or drop a file on the page."),
  EditorView.lineWrapping,
  EditorView.contentAttributes.of({ "aria-label": "Model text" }),
  EditorView.updateListener.of(({ docChanged, state }) => {
    if (docChanged) setText(state.doc.toString());
  }),
  // A dropped file is opened by the page, not pasted into the text.
  EditorView.domEventHandlers({ drop: (event) => Boolean(event.dataTransfer?.files.length) }),
];

export function Editor(): JSX.Element {
  const holder = useRef<HTMLDivElement>(null);
  const view = useRef<EditorView>(null);
  const { id } = workspace.value;
  const { status, output, fault } = readJob.state.value;

  useLayoutEffect(() => {
    const state = EditorState.create({ doc: workspace.peek().text, extensions });
    const editor = new EditorView({ state, parent: holder.current ?? undefined });
    view.current = editor;
    return () => editor.destroy();
  }, [id]);

  useEffect(() => {
    const editor = view.current;
    if (!editor || status === "pending") return;
    const { doc } = editor.state;
    const marks = fault
      ? mark(doc, fault, "error")
      : output?.outline.warnings.flatMap((warning) => mark(doc, warning, "warning"));
    editor.dispatch(setDiagnostics(editor.state, marks ?? []));
  }, [status, output, fault]);

  const goTo = (place: Fault): void => {
    const editor = view.current;
    const [found] = editor ? mark(editor.state.doc, place, "error") : [];
    if (found)
      editor?.dispatch({
        selection: { anchor: found.from },
        effects: EditorView.scrollIntoView(found.from, { y: "center" }),
      });
    editor?.focus();
  };

  const outline = output?.outline;
  return (
    <section class="editor" aria-labelledby="editor-heading">
      <header class="pane-header">
        <h2 id="editor-heading">Model</h2>
        {outline && (
          <span class="muted">
            {count(outline.levels.length, "level")} · {count(outline.variables.length, "variable")} ·{" "}
            {count(outline.rowCount, "row")}
          </span>
        )}
      </header>
      <div class="editor-text" ref={holder} />
      <div class="problems" role="status">
        {fault ? (
          <Problem tone="error" fault={fault} goTo={goTo} />
        ) : (
          outline?.warnings.map((warning) => (
            <Problem key={`${warning.line} ${warning.message}`} tone="warning" fault={warning} goTo={goTo} />
          ))
        )}
      </div>
    </section>
  );
}

function Problem({ tone, fault, goTo }: { tone: string; fault: Fault; goTo: (place: Fault) => void }): JSX.Element {
  return (
    <p class={`problem ${tone}`}>
      {fault.line !== undefined && (
        <button type="button" class="link" onClick={() => goTo(fault)}>
          Line {fault.line}
        </button>
      )}{" "}
      {fault.message}{" "}
      {fault.relaxable && (
        <button type="button" class="link" onClick={() => changeSettings({ relax: true })}>
          Drop integrality
        </button>
      )}
    </p>
  );
}

/** The text may have changed since it was read, so the place is cut to what is there now. */
function mark(
  doc: Text,
  { message, line, column = 1, length = 1 }: Fault,
  severity: Diagnostic["severity"],
): Diagnostic[] {
  if (line === undefined) return [];
  const { from: start, to: end } = doc.line(Math.min(line, doc.lines));
  const from = Math.min(start + column - 1, end);
  return [{ from, to: Math.min(from + length, end), severity, message }];
}
