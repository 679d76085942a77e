package org.ictus.internal.web;

import io.javalin.security.RouteRole;
import org.ictus.internal.access.Role;
import org.jspecify.annotations.Nullable;

/** Who may use a route. Each route names one, and each rule lets in the roles after it too. */
enum Rule implements RouteRole {
  /** What is needed to sign in, and holds no data. */
  ANYONE(null),
  /** Reading. */
  VIEWER(Role.VIEWER),
  /** Answering alarms, and a bed's controls. */
  RESPONDER(Role.RESPONDER),
  /** Who is in a bed, and which model watches them. */
  ADMIN(Role.ADMIN);

  final @Nullable Role least;

  Rule(@Nullable Role least) {
    this.least = least;
  }
}
