export interface Palette {
  /** The card has the colour of the sky's top, so `ink` must be easy to read on it. */
  sky: [top: string, horizon: string];
  ink: string;
  sun: string;
  /** From the farthest to the nearest. */
  land: [string, string, string, string];
  night?: true;
}

export const PALETTES: Palette[] = [
  { sky: ['#fdf0dc', '#fbcfa4'], ink: '#3b1f35', sun: '#f2552c', land: ['#f0a07c', '#d4696b', '#8c3f63', '#3b1f45'] },
  { sky: ['#f5f1e3', '#dbe8d0'], ink: '#14332e', sun: '#f0a92e', land: ['#a3c6ab', '#5f9c87', '#2e6b63', '#14383a'] },
  { sky: ['#eef4f8', '#fbdcd2'], ink: '#14284b', sun: '#ff6b57', land: ['#a9c4e2', '#6b94c9', '#38609f', '#172d58'] },
  { sky: ['#fcf3dd', '#f8dfa6'], ink: '#3d2014', sun: '#1f8a84', land: ['#f0b862', '#dd8540', '#ad4d2b', '#57261b'] },
  { sky: ['#f6edf8', '#fbd5dd'], ink: '#2a1f52', sun: '#ffa931', land: ['#cfb0e3', '#9a7fd1', '#604da8', '#2c2260'] },
  { sky: ['#fff4e6', '#ffd9c7'], ink: '#0c3340', sun: '#f4604d', land: ['#8fd3c8', '#3fa9ab', '#17728a', '#0c3a50'] },
  { sky: ['#f7f2e7', '#ece0c6'], ink: '#23261c', sun: '#d8402a', land: ['#c9c593', '#939c5f', '#586b3f', '#26331f'] },
  {
    sky: ['#131a3f', '#4c3a82'],
    ink: '#fff4e0',
    sun: '#ffd58a',
    land: ['#b672ac', '#7a509c', '#3b3172', '#0d1029'],
    night: true,
  },
  {
    sky: ['#072a33', '#11606a'],
    ink: '#f2fbef',
    sun: '#ffc95c',
    land: ['#6cc3a8', '#2f9488', '#12525c', '#041c24'],
    night: true,
  },
  {
    sky: ['#2c1230', '#8a2f4b'],
    ink: '#fff0e3',
    sun: '#ffcf87',
    land: ['#f08562', '#c44d58', '#6e2549', '#1f0c26'],
    night: true,
  },
];
