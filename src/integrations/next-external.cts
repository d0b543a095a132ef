// `magicimg/next` on a server. Mounting lists magicimg in Next.js's `serverExternalPackages`, which loads an ES module
// asynchronously, while `<Image>` needs its loader at once. A CommonJS module is loaded synchronously.
module.exports = require('./next.js').default;
