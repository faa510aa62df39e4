import { type ComponentType, lazy, Suspense, useEffect, useRef } from "react";
import { useStudio } from "./document/state.js";
import { Adjust } from "./panels/adjust.js";
import { Conflict, Dialogs, Notice } from "./panels/dialogs.js";
import { Divider } from "./panels/divider.js";
import { Export } from "./panels/export.js";
import { Header } from "./panels/header.js";
import { Inspector } from "./panels/inspector.js";
import { Panes, Skips, usePane } from "./panels/panes.js";
import { Stage } from "./panels/stage.js";
import { Welcome } from "./panels/welcome.js";

const Unloaded = () => <p className="remark error">The graph could not be fetched. Save your work, and reload.</p>;

/** The graph's library is as large as the rest of the page, and many never open it. A failed download must not end the page. */
const Graph = lazy<ComponentType>(() =>
  import("./graph/graph.js").then(
    ({ Graph }) => ({ default: Graph }),
    () => ({ default: Unloaded }),
  ),
);

function Workspace() {
  const graph = useStudio(({ mode }) => mode === "graph");
  const opened = useStudio((state) => state.opened);
  const pane = usePane();
  const main = useRef<HTMLElement>(null);
  // The button that opened the project is gone, and the keyboard would have to start from the top.
  useEffect(() => void (opened && main.current?.focus()), [opened]);
  return (
    <main className="workspace" data-pane={graph ? pane : undefined} ref={main} tabIndex={-1}>
      <h1 className="unseen">texmill studio</h1>
      <Skips graph={graph} />
      <Stage />
      {graph && (
        <>
          <Divider />
          <Panes />
          <section className="graph" aria-label="Graph">
            <Suspense>
              <Graph key={opened} />
            </Suspense>
          </section>
        </>
      )}
      {/* With "nokey", a Delete pressed here does not reach the graph. */}
      <aside aria-label="Properties" className="nokey">
        <div className="properties">{graph ? <Inspector /> : <Adjust />}</div>
        <Export />
      </aside>
    </main>
  );
}

export function App() {
  const open = useStudio(({ text }) => text !== undefined);
  return (
    <>
      <Header />
      <Conflict />
      {open ? (
        <Workspace />
      ) : (
        <main className="lobby">
          <Welcome />
        </main>
      )}
      <Dialogs />
      <Notice />
    </>
  );
}
