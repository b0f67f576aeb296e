/** What routes/parts.py sends. Faces are numbered as in the CAD file. */
import type { Document as SimilarParts } from "../../../schemas/library-similar";
import type { Document as RouteFile, RouteOperation } from "../../../schemas/route";

export interface Sheet {
  route: Route;
  features: { id: string; traits: string[]; sizes: string; reached_from: string; faces: number[] }[];
  unrecognised: number[];
  /** In the product's frame; three numbers a vertex or a triangle, and a face for each triangle. */
  mesh: { vertices: number[]; triangles: number[]; faces: number[] };
}

export interface Route extends RouteFile {
  operations: Operation[];
}

export interface Operation extends RouteOperation {
  cutting: string;
}

export interface Similar extends Pick<SimilarParts, "notes" | "matches"> {
  library: string | null;
}
