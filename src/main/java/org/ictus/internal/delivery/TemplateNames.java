package org.ictus.internal.delivery;

import com.samskivert.mustache.Mustache;
import com.samskivert.mustache.MustacheException;
import java.util.LinkedHashSet;
import java.util.Set;

/** Collects the names that a template looks up, in every section. */
final class TemplateNames implements Mustache.Visitor {
  private static final Set<String> OF_LISTS = Set.of(".", "this", "-first", "-last", "-index");

  private final Set<String> names = new LinkedHashSet<>();

  private TemplateNames() {}

  static Set<String> of(com.samskivert.mustache.Template template) {
    var visitor = new TemplateNames();
    template.visit(visitor);
    visitor.names.removeAll(OF_LISTS);
    return visitor.names;
  }

  @Override
  public void visitText(String text) {}

  @Override
  public void visitVariable(String name) {
    names.add(name);
  }

  @Override
  public boolean visitInclude(String name) {
    throw new MustacheException("it includes another, and must stand alone");
  }

  @Override
  public boolean visitParent(String name) {
    return visitInclude(name);
  }

  @Override
  public boolean visitSection(String name) {
    names.add(name);
    return true;
  }

  @Override
  public boolean visitInvertedSection(String name) {
    return visitSection(name);
  }
}
