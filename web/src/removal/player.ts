/** Draws a shot: the work, what holds it, and the material that is being cut away. */
import {
  BackSide, Box3, BufferAttribute, BufferGeometry, CylinderGeometry, EdgesGeometry, Group, LineBasicMaterial, LineSegments,
  type Material, Mesh, MeshBasicMaterial, MeshLambertMaterial, Plane, Points, PointsMaterial, Vector3,
} from "three";
import { unpacked } from "../viewer/packed";
import { Turntable } from "../viewer/turntable";
import type { Reel, Shot } from "./data";

const CREASE_DEGREES = 25;
const TOOL_DIAMETERS = 4;

function lit(color: string, more: object = {}): MeshLambertMaterial {
  return new MeshLambertMaterial({ color, flatShading: true, polygonOffset: true, polygonOffsetFactor: 1, polygonOffsetUnits: 2, ...more });
}

export class Player {
  private readonly table: Turntable;
  private readonly set = new Group();
  private readonly geometries = new Map<number, BufferGeometry>();
  private readonly outlines = new Map<number, EdgesGeometry>();
  private readonly level = new Plane(new Vector3(0, 0, -1));
  private readonly paints = {
    work: lit("#b9c0ca"),
    added: lit("#f78c28"),
    fixture: lit("#6f9fcf"),
    chip: lit("#f78c28", { clippingPlanes: [this.level] }),
    inside: new MeshBasicMaterial({ color: "#e07b1a", side: BackSide, clippingPlanes: [this.level] }),
    line: new LineBasicMaterial({ color: "#3a4350" }),
  };
  private readonly tool = new Mesh(
    new CylinderGeometry(1, 1, 2 * TOOL_DIAMETERS, 32).translate(0, TOOL_DIAMETERS, 0),
    new MeshLambertMaterial({ color: "#e0b400", transparent: true, opacity: 0.8 }),
  );
  private path = new Float32Array();
  private chipBox = new Box3();
  private framed = "";

  /** Throws where WebGL 2 is missing. */
  constructor(parent: HTMLElement, private readonly reel: Reel) {
    this.table = new Turntable(parent);
    this.table.projector.renderer.localClippingEnabled = true;
    this.table.scene.add(this.set);
  }

  show(shot: Shot): void {
    const { set, paints, reel } = this;
    const up = new Vector3(...shot.up).normalize();
    set.clear().quaternion.setFromUnitVectors(up, new Vector3(0, 0, 1));
    // The seams between the pieces that are still to be cut are no edges of the stock.
    const whole = reel.still || shot.work.length === 1;
    for (const mesh of shot.work) this.add(mesh, paints.work, whole);
    for (const mesh of shot.added ?? []) this.add(mesh, paints.added, true);
    for (const mesh of shot.fixture ?? []) this.add(mesh, paints.fixture, true);
    set.updateMatrixWorld(true);
    this.chipBox = new Box3();
    if (shot.chip !== undefined) {
      this.add(shot.chip, paints.inside, false);
      this.chipBox.setFromObject(this.add(shot.chip, paints.chip, false), true);
    }
    this.frame(shot);
    this.path = shot.tool ? new Float32Array(unpacked(shot.tool.path)) : new Float32Array();
    if (shot.tool) {
      this.tool.scale.setScalar(shot.tool.radius);
      this.tool.quaternion.setFromUnitVectors(new Vector3(0, 1, 0), up);
      set.add(this.tool);
    }
    for (const { kind, points } of shot.marks ?? []) {
      const geometry = new BufferGeometry().setAttribute("position", new BufferAttribute(new Float32Array(unpacked(points)), 3));
      const size = geometry.getAttribute("position").count > 1 ? 3 : 14;
      set.add(new Points(geometry, new PointsMaterial({ color: kind === "left" ? "#1557d6" : "#d61525", size, sizeAttenuation: false, depthTest: false, transparent: true })));
    }
    this.seek(0);
  }

  /** From 0, before the cut, to 1. The material goes from the top down, while the tool runs along its outline. */
  seek(share: number): void {
    const { min, max } = this.chipBox;
    if (!this.chipBox.isEmpty()) this.level.constant = max.z + 0.01 + share * (min.z - max.z - 0.02);
    if (this.path.length) {
      const place = share * (this.path.length / 3 - 1);
      const [from, to] = [Math.floor(place), Math.ceil(place)].map((at) => new Vector3().fromArray(this.path, 3 * at));
      const tip = this.set.localToWorld(from.lerp(to, place % 1));
      tip.z = Math.max(tip.z, Math.min(this.level.constant, max.z));
      this.tool.position.copy(this.set.worldToLocal(tip));
    }
    this.table.redraw();
  }

  /** The view is kept while the work lies the same way in the same fixture. */
  private frame(shot: Shot): void {
    const key = JSON.stringify([shot.up, shot.fixture, shot.added]);
    if (key === this.framed) return;
    this.framed = key;
    const box = new Box3().setFromObject(this.set);
    if (box.isEmpty()) return;
    const corners = [0, 1, 2, 3, 4, 5, 6, 7].map(
      (at) => new Vector3((at & 1 ? box.max : box.min).x, (at & 2 ? box.max : box.min).y, (at & 4 ? box.max : box.min).z),
    );
    this.table.frame(corners, 1.25);
  }

  private add(place: number, material: Material, outlined: boolean): Mesh {
    if (!this.geometries.has(place)) {
      const { vertices, triangles } = this.reel.meshes[place];
      const geometry = new BufferGeometry().setAttribute("position", new BufferAttribute(new Float32Array(unpacked(vertices)), 3));
      this.geometries.set(place, geometry.setIndex(new BufferAttribute(new Uint32Array(unpacked(triangles)), 1)));
    }
    const mesh = new Mesh(this.geometries.get(place), material);
    this.set.add(mesh);
    if (outlined) {
      if (!this.outlines.has(place)) this.outlines.set(place, new EdgesGeometry(mesh.geometry, CREASE_DEGREES));
      this.set.add(new LineSegments(this.outlines.get(place), this.paints.line));
    }
    return mesh;
  }
}
