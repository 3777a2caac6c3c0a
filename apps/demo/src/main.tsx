import { type JSX, render } from "preact";
import { Editor } from "./editor/editor.js";
import { startSolving } from "./state/jobs.js";
import { startStore } from "./state/store.js";
import { Controls } from "./views/controls.js";
import { Header } from "./views/header.js";
import { DropZone, Messages } from "./views/messages.js";
import { AnswerPane, DetailPane } from "./views/results.js";
import "./styles/index.css";

/** In the order of a narrow screen. On a wide one, the style sheet puts the side pane to the left of the others. */
function App(): JSX.Element {
  return (
    <>
      <Header />
      <main>
        <AnswerPane />
        <div class="side-pane">
          <Editor />
          <Controls />
        </div>
        <DetailPane />
      </main>
      <Messages />
      <DropZone />
    </>
  );
}

await startStore();
startSolving();
render(<App />, document.getElementById("app") ?? document.body);
