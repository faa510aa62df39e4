import { createRoot } from "react-dom/client";
import "./theme.css";

createRoot(document.getElementById("studio") as HTMLElement).render(<main>texmill</main>);
