import type { FunctionComponent, JSX } from "preact";
import { useEffect, useRef, useState } from "preact/hooks";

/** The place counts as in sight just before it scrolls in, and also if the reader has jumped far past it. */
const MARGIN = "100000px 0px 80px";

/** A part of the page whose code is fetched only when its place comes into sight. */
export function WhenInSight({ what, load }: { what: string; load: () => Promise<FunctionComponent> }): JSX.Element {
  const place = useRef<HTMLParagraphElement>(null);
  const [loaded, setLoaded] = useState<{ Part: FunctionComponent } | "failed" | undefined>(undefined);
  useEffect(() => {
    const onChange = (entries: IntersectionObserverEntry[]): void => {
      if (!entries.some(({ isIntersecting }) => isIntersecting)) return;
      observer.disconnect();
      load().then(
        (Part) => setLoaded({ Part }),
        () => setLoaded("failed"),
      );
    };
    const observer = new IntersectionObserver(onChange, { rootMargin: MARGIN });
    if (place.current) observer.observe(place.current);
    return () => observer.disconnect();
  }, [load]);
  if (typeof loaded === "object") return <loaded.Part />;
  return (
    <p class="placeholder" ref={place}>
      {loaded ? `${what} could not be fetched. Check the connection and reload the page.` : `${what}…`}
    </p>
  );
}
