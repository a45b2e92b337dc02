import { type FunctionComponent, h, render } from "preact";
import { wireHeader } from "./page/header";
import { openSharedCell, wakeWidgets } from "./page/lesson";
import { Status } from "./python/Status";
import { work } from "./work/store";
import { WorkMenu } from "./work/WorkMenu";

function mount(id: string, component: FunctionComponent): void {
  render(h(component, {}), document.getElementById(id) as HTMLElement);
}

wireHeader();
work.watch();
mount("python-status", Status);
mount("work-menu", WorkMenu);
wakeWidgets();
openSharedCell();
addEventListener("hashchange", openSharedCell);
