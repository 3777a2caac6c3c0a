import { history, historyKeymap, standardKeymap, toggleComment } from "@codemirror/commands";
import { codeFolding, foldEffect } from "@codemirror/language";
import { setDiagnostics } from "@codemirror/lint";
import { EditorState } from "@codemirror/state";
import {
  EditorView,
  highlightActiveLine,
  highlightActiveLineGutter,
  highlightSpecialChars,
  keymap,
  lineNumbers,
  placeholder,
} from "@codemirror/view";
import { count } from "@echelon-lp/model/internal";
import type { JSX } from "preact";
import { useEffect, useLayoutEffect, useRef } from "preact/hooks";
import type { Fault } from "../solver/protocol.js";
import { answer, readJob } from "../state/jobs.js";
import { readPreface } from "../state/preface.js";
import { setText, workspace } from "../state/store.js";
import { mlpLanguage } from "./language.js";
import { markConflict, markFault } from "./marks.js";

const SKELETON = `Drop a file, or type a model such as:

Level leader
  Controls x
  Maximize 3 x + y
Level follower
  Controls y
  Maximize 2 y - x
Subject To
  x + y <= 8
End`;

/** Tab is left unbound, so that it moves the focus on as everywhere else. */
const extensions = [
  lineNumbers(),
  history(),
  highlightActiveLine(),
  highlightActiveLineGutter(),
  highlightSpecialChars(),
  keymap.of([...standardKeymap, ...historyKeymap, { key: "Mod-/", run: toggleComment }]),
  codeFolding(),
  mlpLanguage,
  placeholder(SKELETON),
  // Wide enough for the columns of most pasted tables to line up.
  EditorState.tabSize.of(8),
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
  const diagnosis = answer.value?.explanation?.diagnosis;

  useLayoutEffect(() => {
    const state = EditorState.create({ doc: workspace.peek().text, extensions });
    const editor = new EditorView({ state, parent: holder.current ?? undefined });
    view.current = editor;
    // The page shows the opening comment as prose, so here it makes way for the model.
    const preface = readPreface(state.doc.toString());
    if (preface?.paragraphs.length)
      editor.dispatch({ effects: foldEffect.of({ from: preface.titleEnd, to: preface.end }) });
    return () => editor.destroy();
  }, [id]);

  useEffect(() => {
    const editor = view.current;
    if (!editor || status === "pending") return;
    const { doc } = editor.state;
    const warnings = output?.outline.warnings.flatMap((warning) => markFault(doc, warning, "warning")) ?? [];
    const conflict = diagnosis && "conflict" in diagnosis ? diagnosis.conflict.rows : [];
    const marks = fault ? markFault(doc, fault, "error") : [...warnings, ...markConflict(doc, conflict)];
    editor.dispatch(setDiagnostics(editor.state, marks));
  }, [status, output, fault, diagnosis]);

  const goTo = (place: Fault): void => {
    const editor = view.current;
    const [found] = editor ? markFault(editor.state.doc, place, "error") : [];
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
      {fault.message}
    </p>
  );
}
