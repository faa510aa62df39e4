import {
  Background,
  type Connection,
  Controls,
  type Edge,
  type Node,
  type OnNodesChange,
  ReactFlow,
  ReactFlowProvider,
  useNodesInitialized,
  useReactFlow,
} from "@xyflow/react";
import "@xyflow/react/dist/style.css";
import { type DragEvent, useEffect, useRef, useState } from "react";
import type { PluginDeclaration } from "../../protocol.js";
import { setAt } from "../../text.js";
import { addFile, connect } from "../document/actions.js";
import { freeId, type Point, placeMaps, removeMap, stepFor } from "../document/edits.js";
import { socketPath, wiresOf } from "../document/project.js";
import { edit, pluginNamed, studio, useStudio } from "../document/state.js";
import { previews } from "../preview/previews.js";
import "./graph.css";
import { layOut, savedPlace } from "./layout.js";
import { heightOf, MASK, MapNode } from "./map-node.js";
import { Palette } from "./palette.js";

const NODE_TYPES = { map: MapNode };
const FIT = { padding: "28px", maxZoom: 1 } as const;
const DELETE_KEYS = ["Delete", "Backspace"];

const socketOf = ({ target, targetHandle }: Edge | Connection, index?: number) =>
  socketPath(target, targetHandle === MASK ? undefined : (targetHandle ?? undefined), index);

/** A wire into a list is added to its end. */
function onConnect(connection: Connection) {
  const [state, { source, sourceHandle, target, targetHandle }] = [studio.get(), connection];
  const [map, from] = [state.project.maps.get(target), sourceHandle ? `${source}.${sourceHandle}` : source];
  const isList = pluginNamed(state, map?.plugin)?.inputs[targetHandle ?? ""]?.list;
  connect(socketOf(connection), isList ? [map?.inputs[targetHandle ?? ""] ?? [], from].flat() : from);
}

const tidyPlaces = () => layOut(studio.get().project, (id) => heightOf(studio.get(), id));

/** A new node reads the selected one, where their kinds plainly agree. */
function inputsFor(plugin: PluginDeclaration) {
  const { selected = "", project } = studio.get();
  const [name, input] = Object.entries(plugin.inputs)[0] ?? [];
  const kinds = ["any", "data", previews.get().descriptions[selected]?.kind];
  return name && project.maps.has(selected) && kinds.includes(input?.kind) ? { [name]: selected } : undefined;
}

function Flow() {
  const flow = useReactFlow();
  const frame = useRef<HTMLDivElement>(null);
  const [nodes, setNodes] = useState<Node[]>([]);
  const [edges, setEdges] = useState<Edge[]>([]);
  /** Automatic places are given once, so that nodes do not jump when the wiring changes. */
  const automatic = useRef(new Map<string, Point>());
  const selected = useStudio((state) => state.selected);
  // Properties are no part of this, so a moving slider leaves the graph alone.
  const shape = useStudio(({ project }) =>
    JSON.stringify([[...project.maps.keys()], wiresOf(project), project.positions]),
  );

  // `shape` stands for all that is read of the project here.
  useEffect(() => {
    const { project } = studio.get();
    const places = new Map([...tidyPlaces(), ...automatic.current]);
    automatic.current = places;
    setNodes((before) =>
      [...project.maps.keys()].map((id) => ({
        ...(before.find((node) => node.id === id) ?? {
          id,
          type: "map",
          data: {},
          ariaLabel: id,
        }),
        position: savedPlace(project, id) ?? (places.get(id) as Point),
      })),
    );
    setEdges(
      wiresOf(project).map(({ from, to, input = MASK, index, result }) => ({
        id: JSON.stringify([from, to, input, index]),
        data: { index },
        source: from,
        sourceHandle: result,
        target: to,
        targetHandle: input,
        className: input === MASK ? "mask" : undefined,
      })),
    );
  }, [shape]);

  useEffect(() => {
    setNodes((all) =>
      all.some((node) => node.selected && node.id === selected)
        ? all
        : all.map((node) => ({ ...node, selected: node.id === selected })),
    );
  }, [selected, shape]);

  const measured = useNodesInitialized();
  const fitted = useRef(false);
  useEffect(() => {
    if (measured && !fitted.current) flow.fitView(FIT);
    fitted.current ||= measured;
  }, [measured, flow]);

  const currentPlaces = () => flow.getNodes().map(({ id, position }) => [id, position] as const);

  const onNodesChange: OnNodesChange = (changeset) => {
    const changes = [...changeset];
    setNodes((all) => changeset.applyTo(all));
    const moved = changes.flatMap((change) =>
      change.type === "position" && change.position && !change.dragging ? [[change.id, change.position] as const] : [],
    );
    if (moved.length > 0) edit((text) => placeMaps(text, new Map([...currentPlaces(), ...moved])), "positions");
    const picks = changes.filter((change) => change.type === "select");
    const picked = picks.findLast((change) => change.selected)?.id;
    if (picked || picks.some(({ id }) => id === studio.get().selected)) studio.set({ selected: picked });
  };

  const add = (plugin: PluginDeclaration, at?: Point, props?: object) => {
    const { left, top, width, height } = (frame.current as HTMLElement).getBoundingClientRect();
    let place = flow.screenToFlowPosition(at ?? { x: left + width / 2, y: top + height / 3 });
    const isTaken = () =>
      currentPlaces().some(([, { x, y }]) => Math.abs(x - place.x) < 180 && Math.abs(y - place.y) < 140);
    while (!at && isTaken()) place = { x: place.x + 40, y: place.y };
    const id = freeId(studio.get().project, plugin.id.replace(/^.*:/, ""));
    const entry = { ...stepFor(plugin), inputs: inputsFor(plugin), props };
    edit((text) => placeMaps(setAt(text, ["maps", id], entry), [...currentPlaces(), [id, place]]));
    studio.set({ selected: id });
    if (flow.flowToScreenPosition({ x: place.x + 180, y: 0 }).x > left + width)
      flow.setCenter(place.x - 100, place.y + 70, { zoom: flow.getZoom(), duration: 200 });
  };

  const onDrop = async (event: DragEvent) => {
    const [file, image] = [event.dataTransfer.files[0], pluginNamed(studio.get(), "image")];
    if (!file || !image) return;
    event.preventDefault();
    const path = await addFile(file);
    if (path) add(image, { x: event.clientX, y: event.clientY }, { path });
  };

  const onDelete = (gone: { nodes: Node[]; edges: Edge[] }) => {
    const ids = gone.nodes.map(({ id }) => id);
    const cut = gone.edges.filter(({ source, target }) => !ids.includes(source) && !ids.includes(target));
    edit((text) =>
      ids.reduce(
        removeMap,
        cut.reduceRight(
          (result, edge) => setAt(result, socketOf(edge, edge.data?.index as number | undefined), undefined),
          text,
        ),
      ),
    );
  };

  const tidy = () => {
    edit((text) => placeMaps(text, tidyPlaces()));
    requestAnimationFrame(() => flow.fitView(FIT));
  };

  return (
    <>
      <ReactFlow
        ref={frame}
        {...{ nodes, edges, onNodesChange, onDelete, onDrop, onConnect }}
        nodeTypes={NODE_TYPES}
        forceColorMode="dark"
        minZoom={0.15}
        zoomOnDoubleClick={false}
        deleteKeyCode={DELETE_KEYS}
        onEdgesChange={(changes) => setEdges((all) => changes.applyTo(all))}
        onNodeDoubleClick={(_, { id }) => studio.set({ view: { map: id } })}
      >
        <Background gap={20} />
        <Controls showInteractive={false} fitViewOptions={FIT} />
      </ReactFlow>
      <div className="graph-tools">
        <Palette onAdd={add} />
        <button type="button" title="Lay the nodes out again" onClick={tidy}>
          Tidy
        </button>
      </div>
    </>
  );
}

export const Graph = () => (
  <ReactFlowProvider>
    <Flow />
  </ReactFlowProvider>
);
