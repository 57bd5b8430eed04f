export type Attributes = Record<string, string | number>;
export type Point = readonly [x: number, y: number];
export type Stop = readonly [offset: number, colour: string, opacity?: number];

let gradients = 0;

/** Attribute values are ours. Users' text goes only into `content`, through `escapeText`. */
export function element(name: string, { opacity = 1, ...rest }: Attributes, content = ''): string {
  // True opacity needs a layer, which is slow, and resvg aborts on one that lies outside the frame.
  const attributes = opacity === 1 ? rest : { ...rest, 'fill-opacity': opacity, 'stroke-opacity': opacity };
  const listed = Object.entries(attributes).map(
    ([key, value]) => ` ${key}="${typeof value === 'number' ? Number(value.toFixed(3)) : value}"`,
  );
  return `<${name}${listed.join('')}>${content}</${name}>`;
}

export function escapeText(text: string): string {
  return text.replace(/[&<>]/g, (character) => `&#${character.charCodeAt(0)};`);
}

export function rect(
  x: number,
  y: number,
  width: number,
  height: number,
  fill: string,
  more: Attributes = {},
): string {
  return element('rect', { x, y, width, height, fill, ...more });
}

export function circle(cx: number, cy: number, r: number, fill: string, opacity = 1): string {
  return element('circle', { cx, cy, r, fill, opacity });
}

export function polygon(points: Point[], fill: string, opacity = 1): string {
  return element('polygon', { points: points.join(' '), fill, opacity });
}

export function line(points: Point[], stroke: string, width: number, opacity = 1): string {
  return element('polyline', {
    points: points.join(' '),
    fill: 'none',
    stroke,
    'stroke-width': width,
    opacity,
  });
}

/** Draws content that has its own origin and units. */
export function placed(x: number, y: number, scale: number, content: string): string {
  return element('g', { transform: `translate(${x} ${y}) scale(${scale})` }, content);
}

export function times(count: number, draw: (index: number) => string): string {
  return Array.from({ length: Math.ceil(count) }, (_, index) => draw(index)).join('');
}

/** Hands `draw` a fill that runs from the top of its shape down, or from its left across. */
export function shaded(stops: Stop[], draw: (fill: string) => string, across = false): string {
  return gradient('linearGradient', { x2: across ? 1 : 0, y2: across ? 0 : 1 }, stops, draw);
}

/** A soft patch of light or shade. Gradients cost far less to render than blurs. */
export function glow(
  cx: number,
  cy: number,
  rx: number,
  ry: number,
  colour: string,
  opacity: number,
): string {
  const stops = [1, 0.85, 0.5, 0.2, 0.05, 0].map(
    (share, index): Stop => [index / 5, colour, share * opacity],
  );
  return gradient('radialGradient', {}, stops, (fill) => element('ellipse', { cx, cy, rx, ry, fill }));
}

/** A cone of light that fades from its source, along the x axis before it is turned. */
export function beam(
  [x, y]: Point,
  degrees: number,
  length: number,
  spread: number,
  colour: string,
  opacity: number,
): string {
  const cone: Point[] = [
    [0, -2],
    [length, -spread],
    [length, spread],
    [0, 2],
  ];
  const light = shaded(
    [
      [0, colour, opacity],
      [1, colour, 0],
    ],
    (fill) => polygon(cone, fill),
    true,
  );
  return element('g', { transform: `translate(${x} ${y}) rotate(${degrees})` }, light);
}

function gradient(
  kind: string,
  attributes: Attributes,
  stops: Stop[],
  draw: (fill: string) => string,
): string {
  const id = `g${gradients++}`;
  const listed = stops.map(([offset, colour, opacity = 1]) =>
    element('stop', { offset, 'stop-color': colour, 'stop-opacity': opacity }),
  );
  return element(kind, { id, ...attributes }, listed.join('')) + draw(`url(#${id})`);
}
