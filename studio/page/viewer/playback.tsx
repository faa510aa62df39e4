// Shows the cells of a sheet one at a time.
import { useEffect, useEffectEvent, useState } from "react";
import { Group, Tool } from "./controls.js";

const RATES = [2, 4, 8, 12, 24, 30];

interface PlaybackProps {
  readonly count: number;
  /** None shows the whole sheet. */
  readonly cell: number | undefined;
  readonly onChange: (cell: number | undefined) => void;
}

export function Playback({ count, cell, onChange }: PlaybackProps) {
  const [playing, setPlaying] = useState(false);
  const [rate, setRate] = useState(8);
  const advance = useEffectEvent(() => onChange(((cell ?? -1) + 1) % count));
  useEffect(() => {
    if (!playing) return;
    const timer = setInterval(() => advance(), 1000 / rate);
    return () => clearInterval(timer);
  }, [playing, rate]);
  const show = (next: number | undefined, play = false) => {
    setPlaying(play);
    onChange(next);
  };
  return (
    <Group label="Cells">
      <Tool
        label="Whole sheet"
        icon="sheet"
        pressed={cell === undefined}
        onClick={() => show(cell === undefined ? 0 : undefined)}
      />
      <Tool
        label={playing ? "Pause" : "Play the cells"}
        icon={playing ? "pause" : "play"}
        onClick={() => show(cell ?? 0, !playing)}
      />
      {cell !== undefined && (
        <>
          <input
            type="range"
            aria-label="Cell"
            min={1}
            max={count}
            value={cell + 1}
            onChange={(event) => show(event.target.valueAsNumber - 1)}
          />
          <select aria-label="Cells a second" value={rate} onChange={(event) => setRate(Number(event.target.value))}>
            {RATES.map((value) => (
              <option key={value} value={value}>
                {value} fps
              </option>
            ))}
          </select>
        </>
      )}
    </Group>
  );
}
