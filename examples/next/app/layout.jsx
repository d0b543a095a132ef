import Link from 'next/link';
import '../../html/site.css';

export const metadata = { title: 'Wayfarer prints', icons: 'data:,' };

export default function Layout({ children }) {
  return (
    <html lang="en">
      <body>
        <header>
          <Link className="brand" href="/">
            Wayfarer
          </Link>
          <Link className="note" href="/">
            Print shop
          </Link>
        </header>
        <main>{children}</main>
        <footer>
          <span>An example of magicimg in Next.js.</span>
          <span>The pictures come from a route of this same app.</span>
        </footer>
        <script src="/img/embed.js" async />
      </body>
    </html>
  );
}
