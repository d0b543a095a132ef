import Image from 'next/image';
import Link from 'next/link';
import { prints } from './prints.js';

export default function Shop() {
  return (
    <>
      <section className="stack intro">
        <p className="label">The print shop</p>
        <h1>Take the view home</h1>
        <p className="lead">Four posters from this year's walks, on heavy cotton paper.</p>
      </section>
      <section className="tiles">
        {prints.map(({ slug, name, price, src, alt }) => (
          <Link className="tile" href={`/prints/${slug}`} key={slug}>
            <Image
              src={src}
              alt={alt}
              width={300}
              height={400}
              sizes="(min-width: 600px) 300px, 100vw"
              loading="eager"
            />
            <h2>{name}</h2>
            <p className="note">30 × 40 cm · €{price}</p>
          </Link>
        ))}
      </section>
    </>
  );
}
