import { FieldImage, FieldLink } from '../content/fields';
import type { Block } from './types';

export const Praise: Block<'acf/praise'> = ({ block: { fields }, innerBlocks, fallback }) =>
  fields.guest ? (
    <figure>
      <FieldImage
        field={fields.portrait}
        sizes="4rem"
        className="size-16 rounded-full object-cover"
      />
      <blockquote>
        {innerBlocks.map(({ element }, at) => (
          <div key={at}>{element}</div>
        ))}
      </blockquote>
      <figcaption>
        {fields.guest}, on <FieldLink field={fields.stay} />
      </figcaption>
    </figure>
  ) : (
    fallback
  );
