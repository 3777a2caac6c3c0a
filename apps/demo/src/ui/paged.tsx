import type { ComponentChildren, JSX } from "preact";
import { useState } from "preact/hooks";
import { formatNumber } from "../format.js";

interface PagedProps<Item> {
  items: Item[];
  size: number;
  /** What the items are, in the plural. */
  noun: string;
  children: (page: Item[]) => ComponentChildren;
}

/** Shows a long list a page at a time, with a search by name. A short list is shown as it is. */
export function Paged<Item extends { name: string }>({ items, size, noun, children }: PagedProps<Item>): JSX.Element {
  const [query, setQuery] = useState("");
  const [wanted, setPage] = useState(0);
  // A pager takes about as much room as the last few items would.
  if (items.length <= size + 2) return <>{children(items)}</>;

  const found = items.filter(({ name }) => name.toLowerCase().includes(query.trim().toLowerCase()));
  const last = Math.max(0, Math.ceil(found.length / size) - 1);
  const page = Math.min(wanted, last);
  const shown = found.slice(page * size, (page + 1) * size);
  return (
    <>
      {children(shown)}
      <div class="pager">
        <input
          type="search"
          placeholder="Find by name"
          aria-label={`Find ${noun} by name`}
          value={query}
          onInput={({ currentTarget }) => {
            setQuery(currentTarget.value);
            setPage(0);
          }}
        />
        <span role="status">
          {found.length === 0
            ? "No match"
            : `${formatNumber(page * size + 1)}–${formatNumber(page * size + shown.length)} of ${formatNumber(found.length)}`}
        </span>
        <button
          type="button"
          aria-label={`Previous ${noun}`}
          aria-disabled={page === 0}
          onClick={() => setPage(Math.max(0, page - 1))}
        >
          ‹
        </button>
        <button
          type="button"
          aria-label={`Next ${noun}`}
          aria-disabled={page === last}
          onClick={() => setPage(Math.min(last, page + 1))}
        >
          ›
        </button>
      </div>
    </>
  );
}
