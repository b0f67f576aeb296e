/** What buildorder.report.scene embeds in the page. */
import type { ModelData, Shot } from "../viewer/data";

export interface ManualData {
  model: ModelData;
  /** The parts of one piece, by item number. */
  items: Record<string, number[]>;
  /** The parts of each subassembly, by letter. */
  subassemblies: Record<string, number[]>;
  finished: Shot;
  pages: Shot[];
}
