// The ways between the parts of the workspace: on a phone, which has room for one at a time, and by keyboard.
import { flushSync } from "react-dom";
import { type Studio, useStudio } from "../document/state.js";
import { createStore } from "../store.js";

type Pane = "nodes" | "properties";
const [panes, usePanes] = createStore<{ pane: Pane }>({ pane: "nodes" });

export const usePane = () => usePanes(({ pane }) => pane);
export const selectedMap = ({ project, selected }: Studio) =>
  selected && project.maps.has(selected) ? selected : undefined;

const PLACES = {
  graph: ["nodes", ".graph"],
  controls: ["properties", ".properties"],
  export: ["properties", ".export"],
} as const;

/** Shows a part, and gives the focus to its first control. */
export function goTo(place: keyof typeof PLACES) {
  const [pane, selector] = PLACES[place];
  flushSync(() => panes.set({ pane }));
  document.querySelector<HTMLElement>(`${selector} :is(input, select, button, summary):not(:disabled)`)?.focus();
}

/** Seen only when focused. They spare the keyboard the viewer's many tools. */
export function Skips({ graph }: { graph: boolean }) {
  const places = graph ? (["graph", "controls", "export"] as const) : (["controls", "export"] as const);
  return places.map((place) => (
    <button type="button" className="skip" key={place} onClick={() => goTo(place)}>
      Skip to the {place}
    </button>
  ));
}

export function Panes() {
  const [map, shown] = [useStudio(selectedMap), usePane()];
  const tab = (pane: Pane, title: string) => (
    <button type="button" aria-pressed={pane === shown} onClick={() => panes.set({ pane })}>
      {title}
    </button>
  );
  return (
    <nav className="segments panes" aria-label="Panel">
      {tab("nodes", "Nodes")}
      {tab("properties", map === undefined ? "Params and export" : `Edit ${map}`)}
    </nav>
  );
}
