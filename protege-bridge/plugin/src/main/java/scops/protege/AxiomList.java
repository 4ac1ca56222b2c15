package scops.protege;

import static java.util.stream.Collectors.toList;

import java.awt.BorderLayout;
import java.awt.Color;
import java.awt.Component;
import java.awt.Dimension;
import java.awt.FlowLayout;
import java.awt.Font;
import java.awt.event.MouseAdapter;
import java.awt.event.MouseEvent;
import java.util.Comparator;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import javax.swing.BorderFactory;
import javax.swing.JButton;
import javax.swing.JLabel;
import javax.swing.JList;
import javax.swing.JPanel;
import javax.swing.JScrollPane;
import javax.swing.ListSelectionModel;
import javax.swing.SwingUtilities;
import org.protege.editor.owl.OWLEditorKit;
import org.protege.editor.owl.model.util.OWLAxiomInstance;
import org.semanticweb.owlapi.model.OWLAxiom;
import org.semanticweb.owlapi.model.OWLEntity;
import org.semanticweb.owlapi.model.OWLOntologyChangeListener;
import org.semanticweb.owlapi.model.RemoveAxiom;

/**
 * Axioms under headings, with what can be done about the selected one: go to its entities, explain
 * it, weigh it or remove it. An axiom that has left the ontology is struck out.
 */
final class AxiomList extends JPanel {
  private static final long serialVersionUID = 1;
  private static final int MAX_LINKS = 5;
  private static final Color HEADING = new Color(0xEEEEEE);
  private static final Color SELECTED = new Color(0xCFE3FA);

  /** A quoted name or text is one word, so no keyword is seen inside it. */
  private static final Pattern WORD = Pattern.compile("'[^']*'|\"[^\"]*\"|[^\\s(),]+");

  private final transient OWLEditorKit kit;
  private final JList<Line> list = new JList<>();
  private final JPanel links = new JPanel(new FlowLayout(FlowLayout.LEFT, 4, 0));
  private final JButton explain = new JButton("Explain");
  private final JButton weigh = new JButton(WeightDialog.COMMAND);
  private final JButton remove = new JButton("Remove axiom");
  private final transient OWLOntologyChangeListener onEdit =
      edits -> SwingUtilities.invokeLater(this::offerActions);
  private int weightWidth;

  AxiomList(OWLEditorKit kit, String name) {
    super(new BorderLayout(0, 4));
    this.kit = kit;
    list.setName(name);
    list.setSelectionMode(ListSelectionModel.SINGLE_SELECTION);
    list.setCellRenderer((owner, line, index, selected, focused) -> draw(line, selected));
    list.addListSelectionListener(event -> offerActions());
    onDoubleClick(list, this::goToFirstEntity);
    explain.addActionListener(event -> Navigation.toExplanation(kit, selected()));
    weigh.addActionListener(event -> WeightDialog.open(kit, instances(selected())));
    remove.addActionListener(event -> removeSelected());
    remove.setToolTipText("Edit > Undo brings it back");

    var actions = new JPanel(new FlowLayout(FlowLayout.RIGHT, 4, 0));
    List.of(explain, weigh, remove).forEach(actions::add);
    var footer = new JPanel(new BorderLayout());
    footer.add(links, BorderLayout.CENTER);
    footer.add(actions, BorderLayout.EAST);
    add(new JScrollPane(list), BorderLayout.CENTER);
    add(footer, BorderLayout.SOUTH);
    kit.getOWLModelManager().addOntologyChangeListener(onEdit);
  }

  static void onDoubleClick(Component component, Runnable action) {
    component.addMouseListener(
        new MouseAdapter() {
          @Override
          public void mouseClicked(MouseEvent click) {
            if (click.getClickCount() == 2) {
              action.run();
            }
          }
        });
  }

  void dispose() {
    kit.getOWLModelManager().removeOntologyChangeListener(onEdit);
  }

  /** Shows these lines, and selects the first axiom. */
  void display(List<Line> lines) {
    var axioms = lines.stream().filter(line -> line.told != null).collect(toList());
    var metrics = list.getFontMetrics(list.getFont());
    weightWidth =
        axioms.stream().mapToInt(it -> metrics.stringWidth(it.price())).max().orElse(0) + 24;
    list.setListData(lines.toArray(Line[]::new));
    axioms.stream().findFirst().ifPresent(first -> list.setSelectedValue(first, false));
    offerActions();
  }

  void goToFirstEntity() {
    entities().stream().findFirst().ifPresent(entity -> Navigation.toEntity(kit, entity));
  }

  /** Null if no axiom is selected. */
  private OWLAxiom selected() {
    var line = list.getSelectedValue();
    return line == null || line.told == null ? null : line.told.getAxiom();
  }

  /** The selected axiom's exception, then its entities in the order in which they are read. */
  private List<OWLEntity> entities() {
    if (selected() == null) {
      return List.of();
    }
    var line = list.getSelectedValue();
    var named =
        selected().getAxiomWithoutAnnotations().getSignature().stream()
            .filter(entity -> !entity.isBuiltIn())
            .sorted(Comparator.comparing(entity -> line.text.indexOf(name(entity))));
    return Stream.concat(Stream.ofNullable(line.exception), named)
        .distinct()
        .limit(MAX_LINKS)
        .collect(toList());
  }

  /** One for each active ontology that holds the axiom. */
  private List<OWLAxiomInstance> instances(OWLAxiom axiom) {
    return kit.getOWLModelManager().getActiveOntologies().stream()
        .filter(ontology -> ontology.containsAxiom(axiom))
        .map(ontology -> new OWLAxiomInstance(axiom, ontology))
        .collect(toList());
  }

  private void removeSelected() {
    kit.getOWLModelManager()
        .applyChanges(
            instances(selected()).stream()
                .map(it -> new RemoveAxiom(it.getOntology(), it.getAxiom()))
                .collect(toList()));
  }

  private void offerActions() {
    boolean present = selected() != null && !instances(selected()).isEmpty();
    explain.setEnabled(selected() != null);
    weigh.setEnabled(present);
    remove.setEnabled(present);
    links.removeAll();
    for (var entity : entities()) {
      if (links.getComponentCount() == 0) {
        links.add(new JLabel("Go to"));
      }
      var link = new JButton();
      link.putClientProperty("html.disable", true);
      link.setText(name(entity));
      link.setIcon(kit.getOWLWorkspace().getOWLIconProvider().getIcon(entity));
      link.addActionListener(event -> Navigation.toEntity(kit, entity));
      links.add(link);
    }
    revalidate();
    repaint();
  }

  private String name(OWLEntity entity) {
    return Wording.of(kit.getOWLModelManager(), entity);
  }

  private Component draw(Line line, boolean selected) {
    var row = new JPanel(new BorderLayout());
    boolean isHeading = line.kind == Line.Kind.HEADING;
    row.setBorder(BorderFactory.createEmptyBorder(3, isHeading ? 6 : 18, 3, 6));
    row.setBackground(isHeading ? HEADING : selected ? SELECTED : Color.WHITE);
    if (line.told == null) {
      row.add(
          label(Wording.escapeHtml(line.text), isHeading ? Font.BOLD : Font.ITALIC, Color.BLACK));
      return row;
    }
    var price = label(line.price(), Font.PLAIN, Color.DARK_GRAY);
    price.setPreferredSize(new Dimension(weightWidth, 0));
    row.add(price, BorderLayout.WEST);
    row.add(
        line.kind == Line.Kind.AXIOM && instances(line.told.getAxiom()).isEmpty()
            ? label("<s>" + Wording.escapeHtml(line.text) + "</s>", Font.PLAIN, Color.GRAY)
            : label(withKeywords(line.text), Font.PLAIN, Color.BLACK));
    return row;
  }

  private JLabel label(String html, int style, Color colour) {
    var label = new JLabel("<html><nobr>" + html);
    label.setFont(list.getFont().deriveFont(style));
    label.setForeground(colour);
    return label;
  }

  private String withKeywords(String text) {
    var colours = kit.getOWLWorkspace().getKeyWordColorMap();
    return WORD.matcher(Wording.escapeHtml(text))
        .replaceAll(
            word -> {
              var colour = colours.get(word.group());
              return Matcher.quoteReplacement(
                  colour == null
                      ? word.group()
                      : String.format(
                          "<b><font color=#%06x>%s</font></b>",
                          colour.getRGB() & 0xFFFFFF, word.group()));
            });
  }
}
