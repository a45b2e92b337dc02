import type { JSX } from "preact";
import type { DiagramBlock } from "./blocks";
import { describeDiagram } from "./describe";
import { arrowhead, placeDiagram } from "./diagramLayout";

// Wider than this, a diagram would shrink too much on a phone, and runs down the page there instead.
const FITS_A_PHONE = 400;

export function Diagram({ diagram }: { diagram: DiagramBlock }): JSX.Element {
  const wide = placeDiagram(diagram, false).viewBox[2] > FITS_A_PHONE;
  return (
    <figure class={wide ? "diagram wide" : "diagram"} role="img" aria-label={describeDiagram(diagram)}>
      <Drawn diagram={diagram} down={false} />
      {wide && <Drawn diagram={diagram} down />}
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
