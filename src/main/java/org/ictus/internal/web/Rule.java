package org.ictus.internal.web;

import io.javalin.security.RouteRole;

/** Who may use a route. Each route names one, and each rule lets in the roles after it too. */
enum Rule implements RouteRole {
  /** What is needed to sign in, and holds no data. */
  ANYONE,
  /** Reading. */
  VIEWER,
  /** Answering alarms, and a bed's controls. */
  RESPONDER,
  /** Who is in a bed, and which model watches them. */
  ADMIN
}
