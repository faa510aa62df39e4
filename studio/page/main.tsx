import { createRoot } from "react-dom/client";
import "./theme.css";
import "./controls/controls.css";
import "./panels/panels.css";
import { App } from "./app.js";
import { launch } from "./document/launch.js";
import { startPreviews } from "./preview/previews.js";
import { listenToWindow } from "./window-events.js";

createRoot(document.getElementById("studio") as HTMLElement).render(<App />);
listenToWindow();
startPreviews();
launch();
