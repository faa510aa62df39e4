import { studio } from "../document/state.js";
import type { Remark } from "../preview/previews.js";

/** With `linked`, a remark names its map, as a way to that node. */
export function Remarks({ remarks, linked }: { remarks: readonly Remark[]; linked?: boolean }) {
  return remarks.map(({ level, map, line, message }) => (
    <p key={`${map} ${line} ${message}`} className={`remark ${level}`}>
      {linked && map && (
        <button type="button" className="link" onClick={() => studio.set({ mode: "graph", selected: map })}>
          {map}
        </button>
      )}
      {!map && line !== undefined && `Line ${line}: `}
      {message}
    </p>
  ));
}
