// The server answers demo/htm.js from the installed package.
export { default } from 'htm';
