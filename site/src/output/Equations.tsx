import type { JSX } from "preact";
import type { EquationsBlock, Piece } from "./blocks";

/** A model's equations. They change with the reader's code, so they cannot be typeset by the build. */
export function Equations({ lines }: EquationsBlock): JSX.Element {
  return (
    <div class="equations">
      {lines.map(({ pieces, text }, i) => (
        <div key={i} role="math" aria-label={text}>
          <Formula pieces={pieces} />
        </div>
      ))}
    </div>
  );
}

function Formula({ pieces }: { pieces: Piece[] }): JSX.Element {
  return <>{pieces.map(typeset)}</>;
}

function typeset(piece: Piece, key: number): JSX.Element | string {
  if (typeof piece === "string") return piece;
  if ("name" in piece) return <var key={key}>{piece.name}</var>;
  if ("power" in piece) return <sup key={key}>{piece.power.map(typeset)}</sup>;
  return (
    <span key={key} class="fraction">
      <span>{piece.over.map(typeset)}</span>
      <span>{piece.under.map(typeset)}</span>
    </span>
  );
}
