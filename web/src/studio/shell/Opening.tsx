/** Opening an example, or a file that is chosen or dropped. */
import { useEffect, useState } from "preact/hooks";
import { hidden, litFinding, openView, select } from "../selection";
import { complain, edit, get, state, useAsked } from "../server";
import { Icon } from "../widgets/Icon";

interface Choices {
  examples: Record<string, string>;
  suffixes: string[];
  megabytes: number;
  /** Those in the folder. */
  models: string[];
}

export function Opening({ onOpen }: { onOpen?(): void }) {
  const { answer } = useAsked(() => get<Choices>("open"), []);
  if (!answer) return null;
  const then = (opening: Promise<boolean>) => opening.then((opened) => opened && onOpen?.());
  return (
    <div class="opening">
      <label class="drop">
        <Icon name="folder" />
        <b>Drop a model here, or choose one</b>
        <span class="soft">STEP, IGES, GLB, 3MF, STL, OBJ or a zip, of up to {answer.megabytes} MB</span>
        <input class="unseen" type="file" accept={answer.suffixes.join()} onChange={({ currentTarget: { files } }) => files?.[0] && then(upload(files[0]))} />
      </label>
      {answer.models.length > 0 && (
        <ul class="examples models" aria-label="Models in this folder">
          {answer.models.map((name) => <li><button onClick={() => then(open(`model?name=${encodeURIComponent(name)}`))}><b class="clipped" title={name}>{name}</b></button></li>)}
        </ul>
      )}
      <ul class="examples" aria-label="Examples">
        {Object.entries(answer.examples).map(([name, words]) => (
          <li>
            <button onClick={() => then(open(`example/${name}`))}>
              <b>{name.replace("_", " ")}</b>
              <span class="soft">{words}</span>
            </button>
          </li>
        ))}
      </ul>
      <p>Or <button class="link" onClick={() => ((openView.value = "graph"), onOpen?.())}>draw a task graph without CAD</button>.</p>
      <p class="small">
        A file or an example is copied into <code>{state.value.folder}</code>, and that copy is watched. A file of the same name is its next revision. To watch a file where it lies, or a build123d or CadQuery script,
        start with <code>buildorder studio FILE</code>.
      </p>
    </div>
  );
}

/** Takes a file that is dropped anywhere, and tells whether one is being held over the page. */
export function useDropping(): boolean {
  const [dropping, setDropping] = useState(false);
  useEffect(() => {
    const ours = (event: DragEvent) => event.dataTransfer?.types.includes("Files") && !(event.target as Element).matches?.("input[type=file]");
    addEventListener("dragover", (event) => ours(event) && (event.preventDefault(), setDropping(true)));
    addEventListener("dragleave", (event) => event.relatedTarget || setDropping(false));
    addEventListener("drop", (event) => {
      setDropping(false);
      if (!ours(event)) return;
      event.preventDefault();
      const { files } = event.dataTransfer!;
      if (files.length === 1) upload(files[0]);
      else complain("Drop one file. Zip an assembly that is made of several.");
    });
  }, []);
  return dropping;
}

async function upload(file: File): Promise<boolean> {
  const { megabytes } = await get<Choices>("open");
  if (file.size > 1e6 * megabytes) return complain(`${file.name} is larger than ${megabytes} MB. Name it on the command line instead.`);
  return open(`upload?name=${encodeURIComponent(file.name)}`, file);
}

async function open(path: string, body?: File): Promise<boolean> {
  if (!(await edit(`open/${path}`, body))) return false;
  select([]);
  [hidden.value, litFinding.value] = [new Set(), undefined];
  return true;
}
