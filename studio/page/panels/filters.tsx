import { swap } from "../../text.js";
import { IconButton } from "../controls/basic.js";
import { Fields } from "../controls/field.js";
import { Palette } from "../controls/palette.js";
import { stepFor } from "../document/edits.js";
import { edit, pluginNamed, setValue, studio, useStudio } from "../document/state.js";
import { usePlain } from "../document/use-plain.js";

export function Filters({ map }: { map: string }) {
  const filters = usePlain(({ project }) => project.maps.get(map)?.filters.map(({ plugin }) => plugin) ?? []);
  const plugins = useStudio(({ session }) => session?.plugins) ?? [];
  // A filter is given its first input alone.
  const usable = plugins.filter(({ inputs }) => {
    const [first, ...others] = Object.values(inputs);
    return first && others.every((input) => input.optional || input.default !== undefined);
  });
  const pathOf = (index: number) => ["maps", map, "filters", index];
  const lower = (index: number) => edit((text) => swap(text, pathOf(index), pathOf(index + 1)));
  return (
    <section>
      <h2>Filters</h2>
      {filters.map((filter, index) => {
        const plugin = pluginNamed(studio.get(), filter);
        const title = plugin?.title ?? filter;
        return (
          <div className="card" key={index}>
            <h3>
              <span title={plugin?.description}>{title}</span>
              <IconButton
                icon="up"
                label={`Run ${title} earlier`}
                disabled={index === 0}
                onClick={() => lower(index - 1)}
              />
              <IconButton
                icon="down"
                label={`Run ${title} later`}
                disabled={index === filters.length - 1}
                onClick={() => lower(index)}
              />
              <IconButton icon="remove" label={`Remove ${title}`} onClick={() => setValue(pathOf(index), undefined)} />
            </h3>
            {plugin && <Fields path={[...pathOf(index), "props"]} props={plugin.props} map={map} />}
          </div>
        );
      })}
      <Palette
        label="Add a filter"
        entries={usable}
        onPick={(plugin) => setValue(pathOf(filters.length), stepFor(plugin))}
      />
    </section>
  );
}
