/** The look of parts. The shaders are small, so that WebGL without a graphics card keeps up. Colours are sRGB. */
import { DoubleSide, ShaderMaterial, Vector4 } from "three";
import type { Triple } from "./data";

/** The same as the .accent-N rules of the manual's style sheet. */
export const ACCENTS: Triple[] = [
  [1.0, 0.5, 0.12],
  [0.16, 0.55, 0.96],
  [0.13, 0.7, 0.47],
  [0.68, 0.42, 0.92],
];

export interface Paint {
  faces: ShaderMaterial;
  creases: ShaderMaterial;
  contours: ShaderMaterial;
}

const PLACE = "gl_Position = projectionMatrix * modelViewMatrix * vec4(position, 1.0);";
const PLAIN = "uniform vec4 colour; void main() { gl_FragColor = colour; }";
const LIT = `
  uniform vec4 colour;
  varying vec3 facing;
  void main() {
    vec3 n = normalize(facing) * (gl_FrontFacing ? 1.0 : -1.0);
    float key = max(dot(n, vec3(-0.36, 0.72, 0.59)), 0.0);
    float fill = max(dot(n, vec3(0.75, -0.1, 0.65)), 0.0);
    float gleam = pow(max(dot(n, vec3(-0.2, 0.4, 0.894)), 0.0), 40.0);
    vec3 light = vec3(0.64, 0.655, 0.68) + key * vec3(0.41, 0.395, 0.365) + 0.12 * fill;
    gl_FragColor = vec4(colour.rgb * light + 0.1 * gleam, colour.a);
  }`;
const CONTOUR = `
  attribute vec3 one, other;
  void main() {
    ${PLACE}
    if ((normalMatrix * one).z * (normalMatrix * other).z > 0.0) gl_Position = vec4(2.0, 2.0, 2.0, 1.0);
  }`;

const paints = new Map<string, Paint>();

/** A part in its own colour, lifted a little so that lines show on black. */
export const natural = (colour: Triple) => paint(mix(colour, [1, 1, 1], 0.16), mix(colour, [0.05, 0.07, 0.1], 0.78));
/** A part that is in place already: pale, with a trace of its own colour. */
export const settled = (colour: Triple) => paint(mix(colour, [0.94, 0.95, 0.97], 0.8), [0.27, 0.31, 0.37]);
export const ghostly = () => paint([0.72, 0.77, 0.84], [0.35, 0.4, 0.48], 0.13);
export const accent = (index: number) => ACCENTS[index % ACCENTS.length];
export const pickedOut = (index: number) => paint(accent(index), mix(accent(index), [0, 0, 0], 0.68));

function paint(surface: Triple, line: Triple, opacity = 1): Paint {
  const key = [surface, line, opacity].join();
  const solid = opacity === 1;
  const material = (vertexShader: string, fragmentShader: string, colour: Vector4) =>
    new ShaderMaterial({ vertexShader, fragmentShader, uniforms: { colour: { value: colour } }, transparent: !solid, depthWrite: solid });
  let found = paints.get(key);
  if (!found) {
    const ink = new Vector4(...line, solid ? 1 : 0.3);
    const vertexShader = `varying vec3 facing; void main() { facing = normalMatrix * normal; ${PLACE} }`;
    const faces = material(vertexShader, LIT, new Vector4(...surface, opacity));
    faces.setValues({ side: DoubleSide, polygonOffset: true, polygonOffsetFactor: 1, polygonOffsetUnits: 2 });
    found = { faces, creases: material(`void main() { ${PLACE} }`, PLAIN, ink), contours: material(CONTOUR, PLAIN, ink) };
    paints.set(key, found);
  }
  return found;
}

function mix(one: Triple, other: Triple, share: number): Triple {
  return one.map((value, i) => value + share * (other[i] - value)) as Triple;
}
