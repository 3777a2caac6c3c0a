import { type PlotOptions, plot } from "@observablehq/plot";
import type { JSX } from "preact";
import { useLayoutEffect, useRef, useState } from "preact/hooks";

interface ChartProps {
  /** What the picture shows, for those who cannot see it. */
  label: string;
  /** The plot for a width in pixels. */
  options: (width: number) => PlotOptions;
}

/** An Observable Plot that fills the width of its place. */
export function Chart({ label, options }: ChartProps): JSX.Element {
  const holder = useRef<HTMLDivElement>(null);
  const [width, setWidth] = useState(0);

  useLayoutEffect(() => {
    const element = holder.current;
    if (!element) return undefined;
    const measure = (): void => setWidth(element.clientWidth);
    const observer = new ResizeObserver(measure);
    observer.observe(element);
    measure();
    return () => observer.disconnect();
  }, []);

  useLayoutEffect(() => {
    const element = holder.current;
    if (!element || width === 0) return undefined;
    const draw = (): void => element.replaceChildren(plot({ ...options(width), width, className: "plot" }));
    if (!element.hasChildNodes()) {
      draw();
      return undefined;
    }
    // Results can come faster than a slow device draws them. Waiting for a frame draws only the latest.
    const frame = requestAnimationFrame(draw);
    return () => cancelAnimationFrame(frame);
  }, [options, width]);

  return <div class="chart" ref={holder} role="img" aria-label={label} />;
}
