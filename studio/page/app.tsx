import { lazy, Suspense } from "react";
import { useStudio } from "./document/state.js";
import { Adjust } from "./panels/adjust.js";
import { Conflict, Dialogs, Notice } from "./panels/dialogs.js";
import { Divider } from "./panels/divider.js";
import { Export } from "./panels/export.js";
import { Header } from "./panels/header.js";
import { Inspector } from "./panels/inspector.js";
import { Stage } from "./panels/stage.js";
import { Welcome } from "./panels/welcome.js";

const Graph = lazy(async () => ({ default: (await import("./graph/graph.js")).Graph }));

function Workspace() {
  const graph = useStudio(({ mode }) => mode === "graph");
  const opened = useStudio((state) => state.opened);
  return (
    <main className="workspace">
      <div className="canvases">
        <Stage />
        {graph && (
          <section className="graph" aria-label="Graph">
            <Divider />
            <Suspense>
              <Graph key={opened} />
            </Suspense>
          </section>
        )}
      </div>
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
