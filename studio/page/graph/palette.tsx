import { useState } from "react";
import type { PluginDeclaration } from "../../protocol.js";
import { useStudio } from "../document/state.js";

/** Those whose name matches come before those whose description does. */
function search(plugins: readonly PluginDeclaration[], query: string) {
  const wanted = query.trim().toLowerCase();
  const rank = ({ id, title }: PluginDeclaration) =>
    [id === wanted, id.startsWith(wanted), title.toLowerCase().includes(wanted), true].indexOf(true);
  return plugins
    .filter(({ id, title, family, description, deprecated }) => {
      const text = `${id} ${title} ${family} ${description}`.toLowerCase();
      return !deprecated && wanted.split(/\s+/).every((word) => text.includes(word));
    })
    .sort((a, b) => rank(a) - rank(b) || a.family.localeCompare(b.family));
}

export function Palette({ onAdd }: { onAdd: (plugin: PluginDeclaration) => void }) {
  const plugins = useStudio(({ session }) => session?.plugins) ?? [];
  const [query, setQuery] = useState<string>();
  const [active, setActive] = useState(0);
  const found = query === undefined ? [] : search(plugins, query);
  const type = (text: string | undefined) => {
    setQuery(text);
    setActive(0);
  };
  const add = (plugin: PluginDeclaration | undefined) => {
    type(undefined);
    if (plugin) onAdd(plugin);
  };
  const step = (by: number) => {
    const next = (active + by + found.length) % found.length || 0;
    setQuery(query ?? "");
    setActive(next);
    document.getElementById(`palette-${next}`)?.scrollIntoView({ block: "nearest" });
  };
  return (
    <div className="palette">
      <input
        role="combobox"
        aria-label="Add a node"
        aria-expanded={query !== undefined}
        aria-controls="palette"
        aria-activedescendant={query === undefined ? undefined : `palette-${active}`}
        placeholder="+ Add a node…"
        data-typing={query || undefined}
        value={query ?? ""}
        onClick={() => type(query ?? "")}
        onChange={(event) => type(event.target.value)}
        onBlur={() => type(undefined)}
        onKeyDown={({ key }) => {
          if (key === "Enter") add(found[active]);
          else if (key === "Escape") type(undefined);
          else if (key === "ArrowDown" || key === "ArrowUp") step(key === "ArrowDown" ? 1 : -1);
        }}
      />
      {query !== undefined && (
        <div
          id="palette"
          role="listbox"
          aria-label="Plugins"
          tabIndex={-1}
          onMouseDown={(event) => event.preventDefault()}
        >
          {found.map((plugin, index) => (
            <button
              type="button"
              role="option"
              key={plugin.id}
              id={`palette-${index}`}
              tabIndex={-1}
              aria-selected={index === active}
              onClick={() => add(plugin)}
            >
              <b>
                {plugin.thumbnail && <img alt="" src={plugin.thumbnail} />}
                {plugin.title}
              </b>
              <i>{plugin.family}</i>
              <small>{plugin.description}</small>
            </button>
          ))}
          {found.length === 0 && <p className="hint">No plugin matches.</p>}
        </div>
      )}
    </div>
  );
}
