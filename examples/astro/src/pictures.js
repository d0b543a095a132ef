import { createClient } from 'magicimg-client';

// Astro runs this at build time, so only signatures reach the browser.
export const options = {
  server: process.env.MAGICIMG_URL,
  secret: process.env.SIGNING_SECRET,
  ar: '16:9',
};

export const pictures = createClient(options);

/** The card for a shared link: a crop of the page's picture with its title on it, which buys nothing more. */
export const cardOf = ({ picture, title }) => pictures.url({ ...picture, preset: 'og', text: title });
