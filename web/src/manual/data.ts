/** What buildorder.report.manual.scene embeds in the page. */
import type { ModelData, Shot } from "../viewer/data";

export interface ManualData {
  model: ModelData;
  /** The parts of one piece, by item number. */
  items: Record<string, number[]>;
  /** The parts of each subassembly, by letter. */
  subassemblies: Record<string, number[]>;
  finished: Shot;
  pages: PageData[];
}

/** All that the script shows, in the reader's language, from buildorder.report.manual.instructions. */
export interface Words {
  /** The title of the cover, of each page after it, and of the last. */
  pages: string[];
  start: string;
  next: string;
  resume: string;
  player: Record<"play" | "pause" | "replay", string>;
  insets: Record<"turn" | "overview" | "detail", string>;
}

/** The parts that lie still are a run of indices: the first, and how many. */
type PageData = Omit<Shot, "placed"> & { bench: [number, number] };

/** One for each section. Those that are no step show the finished product. */
export function shotsOf({ finished, pages }: ManualData, sections: HTMLElement[]): Shot[] {
  const steps = pages.map(({ bench: [first, length], ...rest }) => ({ ...rest, placed: Array.from({ length }, (_, n) => first + n) }));
  return sections.map(({ dataset }) => steps[Number(dataset.shot) - 1] ?? finished);
}
