import { loadPyodide } from "./pyodide.mjs";

const pyodide = await loadPyodide();
await pyodide.loadPackage(["numpy", "matplotlib"]);
const draw = pyodide.runPython(`
import base64, io
import matplotlib
matplotlib.use("agg")
import matplotlib.pyplot as plt
import numpy as np

def draw(beta, gamma=0.1, N=1000):
    S, I, R = N - 1, 1, 0
    rows = [(S, I, R)]
    for day in range(365):
        new, cured = beta * S * I / N, gamma * I
        S, I, R = S - new, I + new - cured, R + cured
        rows.append((S, I, R))
    plt.plot(np.array(rows), label=["S", "I", "R"])
    plt.legend()
    png = io.BytesIO()
    plt.savefig(png, format="png")
    plt.close()
    return base64.b64encode(png.getvalue()).decode()

draw
`);
onmessage = ({ data }) => postMessage(draw(data));
postMessage("ready");
