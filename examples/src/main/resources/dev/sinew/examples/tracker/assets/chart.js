// A bar chart, where a real site might call a chart library. Each bar is a button, so a keyboard reaches it.
Sinew.hook('chart', {
  mounted(chart, bars, tell) {
    for (const bar of bars) {
      const button = chart.appendChild(document.createElement('button'));
      button.append(...['span', 'i', 'b'].map(name => document.createElement(name)));
      button.dataset.priority = bar.priority;
      button.onclick = () => tell('pick', bar.priority);
    }
    this.updated(chart, bars);
  },

  updated(chart, bars) {
    const most = Math.max(1, ...bars.map(bar => bar.count));
    bars.forEach((bar, i) => {
      const [label, fill, count] = chart.children[i].children;
      chart.children[i].ariaPressed = bar.isChosen;
      label.textContent = bar.label;
      fill.style.width = (100 * bar.count) / most + '%';
      count.textContent = bar.count.toLocaleString();
    });
  },
});
