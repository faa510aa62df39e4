import { useId, useState } from "react";
import type { PluginDeclaration } from "../../protocol.js";
import "./palette.css";

export type Entry = Pick<PluginDeclaration, "id" | "title" | "family" | "description" | "thumbnail" | "deprecated">;

/** Those whose name matches come before those whose description does. */
function search<Item extends Entry>(entries: readonly Item[], query: string) {
  const wanted = query.trim().toLowerCase();
  const rank = ({ id, title }: Entry) =>
    [id === wanted, id.startsWith(wanted), title.toLowerCase().includes(wanted), true].indexOf(true);
  return entries
    .filter(({ id, title, family, description, deprecated }) => {
      const text = `${id} ${title} ${family} ${description}`.toLowerCase();
      return !deprecated && wanted.split(/\s+/).every((word) => text.includes(word));
    })
    .sort((a, b) => rank(a) - rank(b) || a.family.localeCompare(b.family));
}

interface PaletteProps<Item> {
  readonly label: string;
  readonly entries: readonly Item[];
  readonly onPick: (entry: Item) => void;
}

const reveal = (element: HTMLElement | null) => void element?.scrollIntoView({ block: "nearest" });

/** A search among plugins. */
export function Palette<Item extends Entry>({ label, entries, onPick }: PaletteProps<Item>) {
  const [query, setQuery] = useState<string>();
  const [active, setActive] = useState(0);
  const id = useId();
  const found = query === undefined ? [] : search(entries, query);
  const type = (text: string | undefined) => {
    setQuery(text);
    setActive(0);
  };
  const pick = (entry: Item | undefined) => {
    type(undefined);
    if (entry) onPick(entry);
  };
  const step = (by: number) =>
    query === undefined ? type("") : setActive((active + by + found.length) % found.length || 0);
  return (
    <div className="palette">
      <input
        role="combobox"
        aria-label={label}
        aria-expanded={found.length > 0}
        aria-controls={id}
        aria-activedescendant={found.length > 0 ? `${id}-${active}` : undefined}
        placeholder={`+ ${label}…`}
        autoCapitalize="none"
        spellCheck={false}
        data-typing={query || undefined}
        value={query ?? ""}
        onClick={() => type(query ?? "")}
        onChange={(event) => type(event.target.value)}
        onBlur={() => type(undefined)}
        onKeyDown={({ key }) => {
          if (key === "Enter") pick(found[active]);
          else if (key === "Escape") type(undefined);
          else if (key === "ArrowDown" || key === "ArrowUp") step(key === "ArrowDown" ? 1 : -1);
        }}
      />
      {query !== undefined && found.length === 0 && (
        <p className="found hint" role="status">
          No plugin matches.
        </p>
      )}
      {found.length > 0 && (
        <div
          id={id}
          ref={reveal}
          className="found"
          role="listbox"
          aria-label="Plugins"
          tabIndex={-1}
          onMouseDown={(event) => event.preventDefault()}
        >
          {found.map((entry, index) => (
            <button
              type="button"
              role="option"
              key={entry.id}
              id={`${id}-${index}`}
              ref={index === active ? reveal : undefined}
              tabIndex={-1}
              aria-selected={index === active}
              onClick={() => pick(entry)}
            >
              <b>
                {entry.thumbnail && <img alt="" src={entry.thumbnail} />}
                {entry.title}
              </b>
              <i>{entry.family}</i>
              <small>{entry.description}</small>
            </button>
          ))}
        </div>
      )}
    </div>
  );
}
