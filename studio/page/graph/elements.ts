// The project as the graph library's nodes and edges, and what is done to those as edits of the project.
import type { Connection, Edge, Node, OnEdgesChange, OnNodesChange } from "@xyflow/react";
import { useEffect, useRef, useState } from "react";
import { setAt } from "../../text.js";
import { type Point, placeMaps, removeMap } from "../document/edits.js";
import { socketPath, type Wire, wiresOf } from "../document/project.js";
import { edit, studio, useStudio } from "../document/state.js";
import { usePlain } from "../document/use-plain.js";
import { plugInto } from "../panels/inputs.js";
import { layOut, savedPlace } from "./layout.js";
import { heightOf } from "./map-node.js";
import { handleOf, socketsOf } from "./sockets.js";

export const tidyPlaces = () => layOut(studio.get().project, (id) => heightOf(studio.get(), id));
export const placesOf = (nodes: readonly Node[]) => nodes.map(({ id, position }) => [id, position] as const);

function onConnect({ source, sourceHandle, target, targetHandle }: Connection) {
  const socket = socketsOf(studio.get(), target).find(({ handle }) => handle === targetHandle);
  if (socket) plugInto({ ...socket, map: target }, sourceHandle ? `${source}.${sourceHandle}` : source);
}

function onDelete(gone: { nodes: Node[]; edges: Edge[] }) {
  const ids = gone.nodes.map(({ id }) => id);
  const wires = gone.edges.map(({ data }) => data?.wire as Wire);
  const cut = wires.filter(({ from, to }) => !ids.includes(from) && !ids.includes(to));
  const unplug = (text: string, { to, input, index }: Wire) => setAt(text, socketPath(to, input, index), undefined);
  edit((text) => ids.reduce(removeMap, cut.reduceRight(unplug, text)));
}

const edgeOf = (wire: Wire & { handle: string }): Edge => ({
  id: JSON.stringify(wire),
  data: { wire },
  source: wire.from,
  sourceHandle: wire.result,
  target: wire.to,
  targetHandle: wire.handle,
  className: wire.input === undefined ? "mask" : undefined,
});

export function useElements() {
  const [nodes, setNodes] = useState<Node[]>([]);
  const [edges, setEdges] = useState<Edge[]>([]);
  /** Automatic places are given once, so that nodes do not jump when the wiring changes. */
  const automatic = useRef(new Map<string, Point>());
  const selected = useStudio((state) => state.selected);
  // Properties are no part of these, so a moving slider leaves the graph alone.
  const maps = usePlain(({ project }) => [...project.maps.keys()].map((id) => ({ id, at: savedPlace(project, id) })));
  const wires = usePlain((state) => wiresOf(state.project).map((wire) => ({ ...wire, handle: handleOf(state, wire) })));

  useEffect(() => {
    const places = new Map([...tidyPlaces(), ...automatic.current]);
    automatic.current = places;
    setNodes((before) =>
      maps.map(({ id, at }) => ({
        ...(before.find((node) => node.id === id) ?? { id, type: "map", data: {}, ariaLabel: id }),
        position: at ?? places.get(id) ?? { x: 0, y: 0 },
      })),
    );
  }, [maps]);
  useEffect(() => setEdges(wires.map(edgeOf)), [wires]);
  useEffect(() => {
    setNodes((all) =>
      all.some((node) => node.selected && node.id === selected)
        ? all
        : all.map((node) => ({ ...node, selected: node.id === selected })),
    );
  }, [selected, maps]);

  const onNodesChange: OnNodesChange = (changeset) => {
    const changes = [...changeset];
    setNodes((all) => changeset.applyTo(all));
    const moved = changes.flatMap((change) =>
      change.type === "position" && change.position && !change.dragging ? [[change.id, change.position] as const] : [],
    );
    if (moved.length > 0) edit((text) => placeMaps(text, new Map([...placesOf(nodes), ...moved])), "positions");
    const picks = changes.filter((change) => change.type === "select");
    const picked = picks.findLast((change) => change.selected)?.id;
    if (picked || picks.some(({ id }) => id === studio.get().selected)) studio.set({ selected: picked });
  };
  const onEdgesChange: OnEdgesChange = (changes) => setEdges((all) => changes.applyTo(all));
  return { nodes, edges, onNodesChange, onEdgesChange, onConnect, onDelete };
}
