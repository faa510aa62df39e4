// The toolbar's groups for the shape, the channels and the zoom.
import type { ReactNode } from "react";
import { Group, Tool } from "./controls.js";
import type { useNavigation } from "./navigation.js";
import { setShape, useSettings } from "./settings.js";

export function Shapes({ onMesh, children }: { onMesh: (() => void) | undefined; children: ReactNode }) {
  const shape = useSettings((state) => state.shape);
  return (
    <Group label="View">
      <Tool label="Flat view" icon="flat" pressed={!shape} onClick={() => setShape(undefined)} />
      {(["plane", "sphere", "cube"] as const).map((name) => (
        <Tool key={name} label={`3D ${name}`} icon={name} pressed={shape === name} onClick={() => setShape(name)} />
      ))}
      {onMesh && <Tool label="Your mesh" icon="mesh" pressed={shape === "mesh"} onClick={onMesh} />}
      {children}
    </Group>
  );
}

interface ChannelsProps {
  readonly names: readonly string[];
  readonly channel: number | undefined;
  readonly onChange: (name: string | undefined) => void;
}

export function Channels({ names, channel, onChange }: ChannelsProps) {
  return (
    <Group label="Channels">
      <Tool label="All channels" pressed={channel === undefined} onClick={() => onChange(undefined)}>
        All
      </Tool>
      {names.map((name, index) => (
        <Tool key={name} label={`${name} channel`} pressed={channel === index} onClick={() => onChange(name)}>
          {name}
        </Tool>
      ))}
    </Group>
  );
}

export function Zoom({ navigation, known }: { navigation: ReturnType<typeof useNavigation>; known: boolean }) {
  return (
    <Group label="Zoom">
      <Tool label="Zoom out" shortcut="-" icon="minus" onClick={() => navigation.step(-1)} />
      <span className="viewer-zoom">{known ? `${Math.round(navigation.zoom * 100)}%` : ""}</span>
      <Tool label="Zoom in" shortcut="+" icon="plus" onClick={() => navigation.step(1)} />
      <Tool label="Fit" shortcut="F" icon="fit" onClick={navigation.fit} />
      <Tool label="Actual size, 1:1" shortcut="1" disabled={Boolean(navigation.orbit)} onClick={navigation.actualSize}>
        1:1
      </Tool>
    </Group>
  );
}
