import type { JSX } from "preact";
import type { DiagramBlock } from "./blocks";
import { describeDiagram } from "./describe";
import { arrowhead, placeDiagram } from "./diagramLayout";

// A diagram that would shrink too much runs down the page instead: on a phone, on a tablet too, or everywhere.
const FITS = { phone: 400, tablet: 640, page: 960 };
const LONGEST_LABEL = 24;

export function Diagram({ diagram }: { diagram: DiagramBlock }): JSX.Element {
  // A long formula would stretch the whole drawing, so it goes underneath, by number.
  const long = diagram.arrows.filter(({ label }) => label.length > LONGEST_LABEL);
  const arrows = diagram.arrows.map((a) => (long.includes(a) ? { ...a, label: `(${long.indexOf(a) + 1})` } : a));
  const drawn = { ...diagram, arrows };
  const width = placeDiagram(drawn, false).viewBox[2];
  const size = width > FITS.page ? "" : width > FITS.tablet ? "wider" : width > FITS.phone ? "wide" : "";
  return (
    <figure class={`diagram ${size}`} role="img" aria-label={describeDiagram(diagram)}>
      {width <= FITS.page && <Drawn diagram={drawn} down={false} />}
      {width > FITS.phone && <Drawn diagram={drawn} down />}
      {long.map(({ label }, i) => (
        <div key={i}>{`(${i + 1}) ${label}`}</div>
      ))}
    </figure>
  );
}

function Drawn({ diagram, down }: { diagram: DiagramBlock; down: boolean }): JSX.Element {
  const { viewBox, boxes, arrows } = placeDiagram(diagram, down);
  return (
    <svg
      aria-hidden="true"
      class={down ? "down" : "across"}
      viewBox={viewBox.join(" ")}
      style={{ width: `${viewBox[2] / 18}rem` }}
    >
      {arrows.map(({ line, label: [x, y], anchor }, i) => (
        <g key={i}>
          <path d={`M${line.join("L")}${arrowhead(line)}`} />
          <text x={x} y={y + 5} text-anchor={anchor}>
            {diagram.arrows[i]?.label}
          </text>
        </g>
      ))}
      {boxes.map(({ centre: [x, y], width, height }, i) => {
        const { name, word, color } = diagram.boxes[i] ?? {};
        return (
          <g key={i} text-anchor="middle" style={{ "--own": color }}>
            <rect x={x - width / 2} y={y - height / 2} width={width} height={height} rx={10} />
            <text class="name" x={x} y={y + (word ? 1 : 8)}>
              {name}
            </text>
            <text class="word" x={x} y={y + 18}>
              {word}
            </text>
          </g>
        );
      })}
    </svg>
  );
}
