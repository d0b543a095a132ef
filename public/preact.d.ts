// The server answers demo/preact.js from the installed package.
export * from 'preact';
