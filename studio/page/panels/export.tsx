import { IconButton, Select } from "../controls/basic.js";
import { chooseEngine, download, exportFiles } from "../document/actions.js";
import { studio, useStudio } from "../document/state.js";
import { Remarks } from "./remarks.js";

function Written() {
  const report = useStudio((state) => state.exported);
  const folder = useStudio(({ session }) => session?.folder);
  const advice = useStudio(({ session, project }) => session?.engines.find(({ id }) => id === project.engine)?.note);
  if (!report) return null;
  const { ok, outputs, errors, warnings, archive } = report;
  const files = [...outputs.map(({ path }) => path), ...report.files];
  const remarks = [
    ...errors.map((problem) => ({ ...problem, level: "error" as const })),
    ...warnings.map((problem) => ({ ...problem, level: "warning" as const })),
    ...report.notes.filter(({ map }) => !map).map((problem) => ({ ...problem, level: "note" as const })),
    ...(advice ? [{ message: advice, level: "note" as const }] : []),
  ];
  return (
    <div className="written" role="status">
      <div className="row">
        <b title={folder}>
          {ok ? `Exported ${files.length} ${files.length === 1 ? "file" : "files"}` : "The export failed"}
        </b>
        <IconButton icon="remove" label="Hide the list" onClick={() => studio.set({ exported: undefined })} />
      </div>
      {archive && (
        <p className="remark">
          <button type="button" className="link" title="Download it again" onClick={() => download(archive)}>
            {archive.name}
          </button>
          also has the project and its sources.
        </p>
      )}
      <ul>
        {files.map((file, index) => {
          const output = outputs[index];
          return (
            <li key={file}>
              <span>{file}</span>
              {output && <small>{`${output.width}×${output.height}, ${output.bits}-bit`}</small>}
            </li>
          );
        })}
      </ul>
      <Remarks remarks={remarks} linked />
    </div>
  );
}

export function Export() {
  const engines = useStudio(({ session }) => session?.engines) ?? [];
  const engine = useStudio(({ project }) => project.engine);
  const busy = useStudio((state) => state.busy === "Exporting…");
  return (
    <section className="export">
      <Written />
      <div className="row" title={engines.find(({ id }) => id === engine)?.description}>
        <span className="label">Engine</span>
        <Select
          label="Engine"
          value={engine}
          none={engine ? undefined : "own outputs"}
          options={engines.map(({ id }) => id)}
          onChange={chooseEngine}
        />
        <button type="button" className="primary" aria-disabled={busy} onClick={() => busy || exportFiles()}>
          Export
        </button>
      </div>
    </section>
  );
}
