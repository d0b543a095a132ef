// The build fails if a client component imports this file, which holds the secret.
import 'server-only';
import { createClient } from 'magicimg/client';

const pictures = createClient({ server: '/img', secret: process.env.SIGNING_SECRET, ar: '3:4' });

export const prints = [
  { slug: 'north-face', name: 'North face', price: 48, picture: { prompt: 'a high peak at sunset', style: 'dusk' } },
  {
    slug: 'slack-water',
    name: 'Slack water',
    price: 42,
    picture: { prompt: 'a white sail on a calm sea', style: 'screenprint' },
  },
  { slug: 'early-start', name: 'Early start', price: 48, picture: { prompt: 'pines in the morning', style: 'dawn' } },
  { slug: 'long-sands', name: 'Long sands', price: 36, picture: { prompt: 'dunes in the heat', style: 'coast' } },
].map(({ picture, ...print }) => ({ ...print, alt: picture.prompt, src: pictures.url(picture) }));
