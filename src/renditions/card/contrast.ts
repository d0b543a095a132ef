import type { Box, Canvas } from './card.ts';

/** Red, green and blue, from 0 to 255. */
export type Rgb = [number, number, number];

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

function mix(from: Rgb, to: Rgb, share: number): Rgb {
  return eachChannel((channel) => Math.round(from[channel] + (to[channel] - from[channel]) * share));
}

/** The average colour in a box, and in each channel the brightest value, or the darkest. */
function survey({ data, width, channels }: Canvas, box: Box, brightest: boolean): { mean: Rgb; worst: Rgb } {
  // Flipping the bits turns the search for the darkest into one for the brightest.
  const flip = brightest ? 0 : 255;
  let [red, green, blue, redSum, greenSum, blueSum, alpha] = [0, 0, 0, 0, 0, 0, 255];
  for (let y = box.y; y < box.y + box.height; y++) {
    const end = (y * width + box.x + box.width) * channels;
    for (let at = (y * width + box.x) * channels; at < end; at += channels) {
      const r = data[at] as number;
      const g = data[at + 1] as number;
      const b = data[at + 2] as number;
      redSum += r;
      greenSum += g;
      blueSum += b;
      if ((r ^ flip) > red) red = r ^ flip;
      if ((g ^ flip) > green) green = g ^ flip;
      if ((b ^ flip) > blue) blue = b ^ flip;
      if (channels === 4) alpha &= data[at + 3] as number;
    }
  }
  const count = box.width * box.height;
  // Any page may show through a transparent picture, so the worst one is assumed.
  const peak: Rgb = alpha === 255 ? [red, green, blue] : [255, 255, 255];
  return { mean: [redSum / count, greenSum / count, blueSum / count], worst: eachChannel((at) => peak[at] ^ flip) };
}

/**
 * The faintest scrim under which every pixel of a box has enough contrast with the ink. It is dark or light,
 * whichever is further from the ink. Every colour has a contrast of at least 4.58 with black or with white.
 */
export function scrimFor(canvas: Canvas, box: Box, ink: Rgb): { color: Rgb; opacity: number } {
  const own = lightness(ink);
  const isDark = own / 0.05 > 1.05 / own;
  const contrast = (ground: Rgb): number => (isDark ? own / lightness(ground) : lightness(ground) / own);
  const { mean, worst } = survey(canvas, box, isDark);
  // A trace of the picture's own colour looks like shade, where plain black looks like dirt.
  const plain: Rgb = isDark ? [0, 0, 0] : [255, 255, 255];
  const tinted = mix(plain, mean, 0.12);
  const color = contrast(tinted) > 2 * TARGET_CONTRAST ? tinted : plain;
  let opacity = MIN_OPACITY;
  while (opacity < 1 && contrast(mix(worst, color, opacity)) < TARGET_CONTRAST) opacity = Math.min(1, opacity + 0.01);
  return { color, opacity };
}
