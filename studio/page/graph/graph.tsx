import {
  Background,
  Controls,
  type Node,
  ReactFlow,
  ReactFlowProvider,
  useNodesInitialized,
  useReactFlow,
  useViewportStore,
} from "@xyflow/react";
import "@xyflow/react/dist/style.css";
import { type DragEvent, type KeyboardEvent, type MouseEvent, useEffect, useRef } from "react";
import { Palette } from "../controls/palette.js";
import { type Point, placeMaps } from "../document/edits.js";
import { edit, studio } from "../document/state.js";
import { goTo } from "../panels/panes.js";
import { type Addition, additionFor, addNode, isAddable, useAdditions } from "./additions.js";
import { placesOf, tidyPlaces, useElements } from "./elements.js";
import "./graph.css";
import { COLUMN, freePlace } from "./layout.js";
import { heightOf, MapNode } from "./map-node.js";

const NODE_TYPES = { map: MapNode };
const FIT = { padding: { top: "52px", bottom: "20px", x: "28px" }, maxZoom: 1 } as const;
const DELETE_KEYS = ["Delete", "Backspace"];
const LABELS = {
  "node.a11yDescription.default":
    "Enter goes to this node's properties and inputs. Space selects it: then the arrows move it, and Delete removes it.",
};

/** A double-click on a result's name shows that result. */
function view({ target }: MouseEvent, { id }: Node) {
  const result = (target as Element).closest<HTMLElement>("[data-result]")?.dataset.result;
  studio.set({ view: { map: result ? `${id}.${result}` : id } });
}

function onKeyDown(event: KeyboardEvent) {
  const node = (event.target as Element).closest<HTMLElement>(".react-flow__node");
  if (!node || event.key !== "Enter") return;
  event.preventDefault();
  studio.set({ selected: node.dataset.id });
  goTo("controls");
}

function Flow() {
  const flow = useReactFlow();
  const frame = useRef<HTMLDivElement>(null);
  const elements = useElements();
  const additions = useAdditions();

  // The nodes fill their frame, as when a phone is turned, until the user chooses a view.
  const measured = useNodesInitialized();
  const size = useViewportStore(({ width, height }) => `${width} ${height}`);
  const [fitted, isMoved] = [useRef(""), useRef(false)];
  const onMoved = () => void (isMoved.current = true);
  useEffect(() => {
    if (!measured || isMoved.current || fitted.current === size) return;
    fitted.current = size;
    flow.fitView(FIT);
  });

  /** Where it was dropped; or else beside the selected node, or in the middle. */
  const add = async (addition: Addition, dropped?: Point) => {
    const { left, top, right, bottom, width, height } = (frame.current as HTMLElement).getBoundingClientRect();
    const places = placesOf(flow.getNodes());
    const beside = dropped ? undefined : places.find(([id]) => id === studio.get().selected)?.[1];
    const wanted = beside
      ? { x: beside.x + COLUMN, y: beside.y }
      : flow.screenToFlowPosition(dropped ?? { x: left + width / 2, y: top + height / 3 });
    const place = dropped ? wanted : freePlace(wanted, places, (id) => heightOf(studio.get(), id));
    if (!(await addNode(addition, place, places))) return;
    const middle = { x: place.x + 84, y: place.y + 68 };
    const { x, y } = flow.flowToScreenPosition(middle);
    const margin = 84 * flow.getZoom();
    if (x < left + margin || x > right - margin || y < top + margin || y > bottom - margin)
      flow.setCenter(middle.x, middle.y, { zoom: flow.getZoom() });
  };

  const onDrop = async (event: DragEvent) => {
    const [file, ...others] = event.dataTransfer.files;
    // Several files are a material, which starts a project.
    if (!file || others.length > 0 || !isAddable(file)) return;
    event.preventDefault();
    const addition = await additionFor(file);
    if (addition) add(addition, { x: event.clientX, y: event.clientY });
  };

  const tidy = () => {
    edit((text) => placeMaps(text, tidyPlaces()));
    requestAnimationFrame(() => flow.fitView(FIT));
  };

  return (
    <>
      <div className="graph-tools">
        <Palette label="Add a node" entries={additions} onPick={add} />
        <button type="button" title="Lay the nodes out again" onClick={tidy}>
          Tidy
        </button>
      </div>
      <ReactFlow
        ref={frame}
        {...elements}
        {...{ onDrop, onKeyDown }}
        nodeTypes={NODE_TYPES}
        ariaLabelConfig={LABELS}
        forceColorMode="dark"
        minZoom={0.15}
        zoomOnDoubleClick={false}
        // The keyboard reaches wires under a node's inputs.
        edgesFocusable={false}
        deleteKeyCode={DELETE_KEYS}
        onNodeDoubleClick={view}
        onMove={(event) => event && onMoved()}
      >
        <Background gap={20} />
        <Controls
          onZoomIn={onMoved}
          onZoomOut={onMoved}
          showInteractive={false}
          fitViewOptions={FIT}
          position="top-right"
          orientation="horizontal"
        />
      </ReactFlow>
    </>
  );
}

export const Graph = () => (
  <ReactFlowProvider>
    <Flow />
  </ReactFlowProvider>
);
