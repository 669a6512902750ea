// Saves a chart as a picture for a slide: with its title, and dark on white whatever the page's theme.
(() => {
  if (window.steadyrankSavesCharts) return;
  window.steadyrankSavesCharts = true;

  const WIDTH = 800, LEAST_HEIGHT = 450, SCALE = 2.4, INK = "#1D2733";
  const axis = { gridcolor: "#E1E6EB", zerolinecolor: "#8A939D", ticklabelstandoff: 4, title: { standoff: 10 } };
  const template = { layout: { xaxis: { ...axis, showgrid: false }, yaxis: axis } };

  // Lines of at most `most` columns, as text that Plotly will not read as markup.
  function lines(text, most) {
    const columns = (line) => line.length + (line.match(/[\u2e80-\ud7ff]/g) ?? []).length;
    const found = [""];
    for (const word of text.match(/[\u2e80-\ud7ff]\s*|[^\s\u2e80-\ud7ff]{1,40}\s*/g) ?? []) {
      if (columns(found.at(-1) + word.trimEnd()) > most) found.push("");
      found[found.length - 1] += word;
    }
    return found.filter(Boolean).map((line) => line.replaceAll("&", "&amp;").replaceAll("\x3c", "&lt;"));
  }

  function headingAbove(frame) {
    const above = (heading) => heading.compareDocumentPosition(frame) & Node.DOCUMENT_POSITION_FOLLOWING;
    return [...document.querySelectorAll(".sr-lead, .sr-heading")].findLast(above)?.textContent ?? "Chart";
  }

  async function save(button) {
    const frame = button.closest('[class*="st-key-chart-"]');
    const plot = frame.querySelector(".js-plotly-plot");
    if (!plot?.layout) return;
    const title = button.parentElement.dataset.title || headingAbove(frame);
    const { data, layout } = JSON.parse(JSON.stringify({ data: plot.data, layout: plot.layout }));
    const heading = lines(title, 68), caption = lines(layout.meta?.caption ?? "", 110);
    const above = 30 + 25 * heading.length + 18 * caption.length;
    const top = above + (layout.showlegend ? 34 : 0) + (layout.xaxis?.side === "top" ? 26 : 0) + (layout.margin?.t ?? 0);
    const height = Math.max(LEAST_HEIGHT, (layout.meta?.height ?? layout.height) + above + 20);
    Object.assign(layout, {
      template,
      width: WIDTH,
      height,
      paper_bgcolor: "white",
      plot_bgcolor: "white",
      font: { family: "Arial, Helvetica, sans-serif", size: 13, color: INK },
      margin: { l: 40, r: 40, t: top, b: 30 },
      title: {
        text: heading.join("\x3cbr>"),
        subtitle: { text: caption.join("\x3cbr>"), font: { size: 13, color: "#4A5563" } },
        font: { size: 19, weight: 700 },
        x: 24 / WIDTH,
        y: 1 - 34 / height,
        xanchor: "left",
        yanchor: "bottom",
      },
    });
    const format = button.dataset.format;
    const filename = title.replace(/[^\p{L}\p{N}]+/gu, "-").slice(0, 60).replace(/^-|-$/g, "").toLowerCase() || "chart";
    const scale = format === "png" ? SCALE : 1;
    // The picture's labels must be measured at their own size, and not at the one that the page's styles give them.
    document.body.classList.add("sr-saving");
    try {
      await window.Plotly.downloadImage({ data, layout }, { format, filename, width: WIDTH, height, scale });
    } finally {
      document.body.classList.remove("sr-saving");
    }
  }

  document.addEventListener("click", (event) => {
    const button = event.target.closest?.(".sr-save button");
    if (button) save(button);
  });
})();
