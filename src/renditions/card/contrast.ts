import type { Box, Canvas } from './card.ts';

/** Red, green and blue, from 0 to 255. */
export type Rgb = [number, number, number];

/** A shading behind the text. `grey` is 0 or 255, and `opacity` from 0 to 1. */
export interface Scrim {
  grey: number;
  opacity: number;
}

/** WCAG asks for 4.5. The rest is a reserve for what lossy encoding does at the edges of letters. */
const TARGET_CONTRAST = 6;
/** Even a picture that needs no scrim gets a light one, which calms the detail behind the text. */
const MIN_OPACITY = 0.4;

const eachChannel = (make: (channel: 0 | 1 | 2) => number): Rgb => [make(0), make(1), make(2)];

export function rgbOf(hex: string): Rgb {
  const bytes = Buffer.from(hex.length === 4 ? hex.slice(1).replace(/./g, '$&$&') : hex.slice(1), 'hex');
  return eachChannel((channel) => bytes[channel] ?? 0);
}

/** WCAG's relative luminance plus its 0.05, so that a contrast is one of these divided by another. */
function lightness(color: Rgb): number {
  const [red, green, blue] = eachChannel((channel) => {
    const value = color[channel] / 255;
    return value <= 0.04045 ? value / 12.92 : ((value + 0.055) / 1.055) ** 2.4;
  });
  return 0.2126 * red + 0.7152 * green + 0.0722 * blue + 0.05;
}

function mix(from: Rgb, grey: number, share: number): Rgb {
  return eachChannel((channel) => Math.round(from[channel] + (grey - from[channel]) * share));
}

/** Each channel's brightest value in a box, or its darkest. */
function extremeOf({ data, width, channels }: Canvas, box: Box, brightest: boolean): Rgb {
  // Flipping the bits turns the search for the darkest into one for the brightest.
  const flip = brightest ? 0 : 255;
  const limit = 255 ^ flip;
  let red = 0;
  let green = 0;
  let blue = 0;
  for (let y = box.y; y < box.y + box.height && (red & green & blue) < 255; y++) {
    const start = ((y * width + box.x) * channels) | 0;
    const end = (start + box.width * channels) | 0;
    for (let at = start; at < end; at += channels) {
      // Any page may show through a transparent picture, so the worst one is assumed.
      if (channels === 4 && data[at + 3] !== 255) return [limit, limit, limit];
      red = Math.max(red, (data[at] as number) ^ flip);
      green = Math.max(green, (data[at + 1] as number) ^ flip);
      blue = Math.max(blue, (data[at + 2] as number) ^ flip);
    }
  }
  return [red ^ flip, green ^ flip, blue ^ flip];
}

/**
 * The faintest scrim under which every pixel of a box has enough contrast with the ink. It is black or white,
 * whichever is further from the ink. Every colour has a contrast of at least 4.58 with black or with white.
 */
export function scrimFor(canvas: Canvas, box: Box, ink: Rgb): Scrim {
  const own = lightness(ink);
  const isDark = own / 0.05 > 1.05 / own;
  const contrast = (ground: Rgb): number => (isDark ? own / lightness(ground) : lightness(ground) / own);
  const worst = extremeOf(canvas, box, isDark);
  const grey = isDark ? 0 : 255;
  let opacity = MIN_OPACITY;
  while (opacity < 1 && contrast(mix(worst, grey, opacity)) < TARGET_CONTRAST) opacity = Math.min(1, opacity + 0.01);
  return { grey, opacity };
}
