import { clampChroma, type Color, formatHex, oklch, parse, wcagContrast } from 'culori';
import valueParser, { type Node } from 'postcss-value-parser';
import type { Declaration } from './values';

/** The style sheet's custom properties, among them the theme's palette. */
export type Variables = Map<string, string>;

/** No lighter than the site's dark surfaces may be. */
const DARK_PAPER = '#2a2a2a';
/** No darker than its light ones may be. */
const LIGHT_PAPER = '#efebe1';
const LEGIBLE = 4.5;
/** Text this close to white was chosen for a dark theme and would vanish on light paper. */
const INVISIBLE = 1.2;

/** The colours that a value names: one, or the stops of a gradient. */
function coloursIn(nodes: Node[], variables: Variables, depth = 0): Color[] {
  return nodes.flatMap((node) => {
    if (node.type !== 'word' && node.type !== 'function') return [];
    if (node.type === 'function' && node.value === 'var') {
      const value = variables.get(node.nodes[0]?.value ?? '');
      const named = value && value.length < 300 && depth < 2 ? valueParser(value).nodes : undefined;
      return coloursIn(named ?? node.nodes.slice(2), variables, depth + 1);
    }
    if (node.type === 'function' && node.value.endsWith('gradient')) {
      return coloursIn(node.nodes, variables, depth);
    }
    const text = valueParser.stringify(node).toLowerCase();
    // culori would read a bare number as a hex colour.
    return /^\d/.test(text) ? [] : (parseColour(text) ?? []);
  });
}

function parseColour(text: string): Color | undefined {
  try {
    return parse(text);
  } catch {
    // culori throws on some malformed colours, which a browser ignores too.
    return undefined;
  }
}

/** The same hue, at a lightness that can be read on `paper`. Black mirrors to near white. */
function legibleOn(paper: string, colour: Color): string {
  const { l, c, h } = oklch(colour);
  const step = paper === DARK_PAPER ? 0.02 : -0.02;
  const at = (lightness: number): string =>
    formatHex(clampChroma({ mode: 'oklch', l: lightness, c, h }, 'oklch'));
  let lightness =
    step > 0 ? Math.max(l, Math.min(0.93, 1.15 - l)) : paper === LIGHT_PAPER ? l : 0.25;
  while (lightness > 0 && lightness < 1 && wcagContrast(at(lightness), paper) < LEGIBLE) {
    lightness += step;
  }
  return at(lightness);
}

function adaptText(value: string, variables: Variables, chosen: boolean): string {
  // The page's ink changes with the theme, and a surface does not.
  if (/^(?:currentcolor|inherit)$/i.test(value)) return 'var(--surface-ink,currentcolor)';
  const [colour] = coloursIn(valueParser(value).nodes, variables);
  if (!colour || colour.alpha === 0) return value;
  const vanishes = chosen && wcagContrast(colour, 'white') < INVISIBLE;
  // The site's paper is not quite white, which must not cost a colour its contrast.
  const fades =
    wcagContrast(colour, 'white') >= LEGIBLE && wcagContrast(colour, LIGHT_PAPER) < LEGIBLE;
  const light = vanishes || fades ? legibleOn(vanishes ? 'white' : LIGHT_PAPER, colour) : value;
  const dark = wcagContrast(colour, DARK_PAPER) < LEGIBLE ? legibleOn(DARK_PAPER, colour) : value;
  if (light === dark) return value;
  return `color-mix(in srgb,${value} var(--on-surface,0%),light-dark(${light},${dark}))`;
}

function describeSurface(value: string, variables: Variables): Record<string, string> {
  const colours = coloursIn(valueParser(value).nodes, variables);
  const solid = colours.filter(({ alpha = 1 }) => alpha >= 0.5);
  // The page shows through a tint, so the text on it follows the page, whatever a weaker rule said.
  if (solid.length < colours.length || /^(?:none|initial|unset|0 0)$/i.test(value)) {
    return { 'color-scheme': 'inherit', '--on-surface': 'inherit', '--surface-ink': 'initial' };
  }
  if (solid.length === 0) return {};
  const worst = (ink: string): number => Math.min(...solid.map((stop) => wcagContrast(stop, ink)));
  const isDark = worst('white') > worst('black');
  return {
    'color-scheme': isDark ? 'dark' : 'light',
    '--on-surface': '100%',
    '--surface-ink': isDark ? '#fff' : '#000',
  };
}

/**
 * Keeps text legible in both themes. A background that the content sets is a surface: it looks the
 * same in both, and so does the text on it. Text straight on the page gets a colour for each theme.
 * Surfaces are marked with declarations, so the marks cascade exactly as the backgrounds do.
 *
 * `chosen` says that an editor picked these colours; a style sheet's white may lie on an image.
 */
export function adaptColours(
  declarations: Declaration[],
  variables: Variables,
  chosen: boolean,
): Declaration[] {
  return declarations.flatMap((declaration) => {
    const { prop, value, important } = declaration;
    if (prop === 'color') return { ...declaration, value: adaptText(value, variables, chosen) };
    if (prop !== 'background' && prop !== 'background-color') return declaration;
    const marks = Object.entries(describeSurface(value, variables));
    return [declaration, ...marks.map(([prop, value]) => ({ prop, value, important }))];
  });
}
