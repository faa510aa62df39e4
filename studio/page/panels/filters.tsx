import { swap } from "../../text.js";
import { IconButton, Select } from "../controls/basic.js";
import { Fields } from "../controls/field.js";
import { stepFor } from "../document/edits.js";
import { edit, pluginNamed, setValue, studio, useStudio } from "../document/state.js";

export function Filters({ map }: { map: string }) {
  const filters = useStudio(({ project }) => project.maps.get(map)?.filters) ?? [];
  const plugins = useStudio(({ session }) => session?.plugins) ?? [];
  // A filter is given its first input alone.
  const usable = plugins.filter(({ inputs, deprecated }) => {
    const [first, ...others] = Object.values(inputs);
    return first && !deprecated && others.every((input) => input.optional || input.default !== undefined);
  });
  const pathOf = (index: number) => ["maps", map, "filters", index];
  const lower = (index: number) => edit((text) => swap(text, pathOf(index), pathOf(index + 1)));
  const add = (id: string) =>
    setValue(pathOf(filters.length), usable.filter((plugin) => plugin.id === id).map(stepFor)[0]);
  return (
    <section>
      <h3>Filters</h3>
      {filters.map((filter, index) => {
        const plugin = pluginNamed(studio.get(), filter.plugin);
        const title = plugin?.title ?? filter.plugin;
        return (
          <div className="card" key={index}>
            <h4>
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
            </h4>
            {plugin && <Fields path={[...pathOf(index), "props"]} props={plugin.props} map={map} />}
          </div>
        );
      })}
      <Select label="Add a filter" value="" none="Add a filter…" options={usable.map(({ id }) => id)} onChange={add} />
    </section>
  );
}
