package dev.stackyard.compiler.backend;

import static java.util.Objects.requireNonNull;
import static org.objectweb.asm.Opcodes.ACC_STATIC;
import static org.objectweb.asm.Opcodes.ACONST_NULL;
import static org.objectweb.asm.Opcodes.ASTORE;
import static org.objectweb.asm.Opcodes.ATHROW;
import static org.objectweb.asm.Opcodes.DUP;
import static org.objectweb.asm.Opcodes.GOTO;
import static org.objectweb.asm.Opcodes.ICONST_0;
import static org.objectweb.asm.Opcodes.IF_ICMPNE;
import static org.objectweb.asm.Opcodes.ILOAD;
import static org.objectweb.asm.Opcodes.INVOKESPECIAL;
import static org.objectweb.asm.Opcodes.INVOKEVIRTUAL;
import static org.objectweb.asm.Opcodes.IRETURN;
import static org.objectweb.asm.Opcodes.ISTORE;
import static org.objectweb.asm.Opcodes.NEW;
import static org.objectweb.asm.Opcodes.RETURN;

import dev.stackyard.compiler.backend.Locals.Reference;
import dev.stackyard.compiler.ir.Unhandled;
import dev.stackyard.compiler.ir.value.LocalName;
import dev.stackyard.compiler.ir.value.Routine;
import dev.stackyard.compiler.ir.value.Signature;
import dev.stackyard.compiler.ir.value.Statement;
import dev.stackyard.compiler.ir.value.Statement.Attempt;
import dev.stackyard.compiler.ir.value.Statement.Escape;
import dev.stackyard.compiler.ir.value.Statement.If;
import dev.stackyard.compiler.ir.value.Statement.Let;
import dev.stackyard.compiler.ir.value.Statement.Piece;
import dev.stackyard.compiler.ir.value.Statement.Repeat;
import dev.stackyard.compiler.ir.value.Value.Temp;
import dev.stackyard.compiler.source.Span;
import dev.stackyard.compiler.source.Work;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Label;
import org.objectweb.asm.MethodVisitor;

/** Emits one JVM method: a routine, or a piece cut out of one. */
final class MethodEmitter {

  private static final List<Escape> ESCAPES = List.of(Escape.values());

  private final ClassSet classes;
  private final Routine routine;
  private final Storage storage;
  private final MethodVisitor method;
  private final Locals locals;
  private final DebugTables debug;
  private final ActionEmitter actions;
  private boolean isPiece;

  /** Where each escape goes, if it stays in this method. */
  private Map<Escape, Label> targets = Map.of();

  MethodEmitter(ClassSet classes, Routine routine, Storage storage, MethodVisitor method) {
    this.classes = classes;
    this.routine = routine;
    this.storage = storage;
    this.method = method;
    this.debug = new DebugTables(method, classes.hasLineNumbers());
    this.locals = new Locals(method, storage, debug);
    this.actions = new ActionEmitter(classes, storage, method, locals, debug);
  }

  void emitRoutine(Piece root) {
    Signature signature = routine.signature();
    locals.reserve(classes.isInstanceMethod(routine) ? 1 : 0);
    if (signature.takesMachine()) {
      locals.declare(Reference.MACHINE);
    }
    int[] parameters = new int[signature.parameters().size()];
    for (int id = 0; id < parameters.length; id++) {
      parameters[id] = locals.declare(parameter(id));
      nameParameter(id);
    }
    int out = signature.takesArray() ? locals.declare(Reference.ARRAY) : -1;
    if (signature.takesReferences()) {
      locals.declare(Reference.LIST_ARRAY);
    }
    if (signature.takesMeter()) {
      locals.declare(Reference.METER);
    } else if (storage.needsMeter()) {
      method.visitTypeInsn(NEW, Bytecode.METER);
      method.visitInsn(DUP);
      method.visitMethodInsn(INVOKESPECIAL, Bytecode.METER, "<init>", "()V", false);
      method.visitVarInsn(ASTORE, locals.declare(Reference.METER));
    }
    ArrayGuard arrays =
        routine.isEntry() && ArrayGuard.isNeeded(signature) ? new ArrayGuard(method) : null;
    if (storage.needsFrame()) {
      borrowFrame(parameters);
    }
    if (storage.needsWorkspace()) {
      Bytecode.invokeStatic(method, Bytecode.WORKSPACE, "borrow", "()L" + Bytecode.WORKSPACE + ";");
      method.visitVarInsn(ASTORE, locals.declare(Reference.WORKSPACE));
    }
    Span recursion = routine.isEntry() ? routine.recursion() : null;
    StackGuard guard = recursion == null ? null : new StackGuard(method);
    if (routine.role() == Routine.Role.ROW_LOOP) {
      targets = actions.blocks().beginRows(root.body());
      block(root.body());
      actions.blocks().endRows();
    } else {
      block(root.body());
    }
    method.visitInsn(
        signature.results() == 1
            ? Bytecode.opcode(IRETURN, signature.resultTypes().get(0))
            : RETURN);
    debug.end();
    if (guard != null) {
      guard.end(classes.site(requireNonNull(recursion)));
    }
    if (arrays != null) {
      arrays.end(signature, parameters, out);
    }
    classes.endMethod(method, locals.count(), root);
  }

  private Temp parameter(int id) {
    return new Temp(id, routine.signature().declared().type(id));
  }

  private void nameParameter(int id) {
    LocalName name = routine.parameterNames().get(id);
    if (classes.namesParameters() && (name != null || routine.isEntry())) {
      String text = name != null ? name.text() : routine.signature().parameters().get(id);
      locals.name(
          parameter(id),
          new LocalName(text, name != null && name.isReassigned() && storage.namesLocals()));
    }
  }

  private void name(Temp local, @Nullable LocalName name) {
    if (name != null && storage.namesLocals() && classes.namesParameters()) {
      locals.name(local, name);
    }
  }

  private void takeSlots() {
    takeFromFrame("slots", "[D", Reference.SLOTS);
    if (storage.needsListSlots()) {
      locals.load(Reference.FRAME);
      Bytecode.pushInt(method, storage.frameSlots());
      method.visitMethodInsn(
          INVOKEVIRTUAL, Bytecode.FRAME, "references", "(I)" + Bytecode.REFERENCES, false);
      method.visitVarInsn(ASTORE, locals.declare(Reference.LIST_SLOTS));
    }
  }

  private void borrowFrame(int[] parameters) {
    Bytecode.pushInt(method, storage.frameSlots());
    Bytecode.invokeStatic(method, Bytecode.FRAME, "borrow", "(I)L" + Bytecode.FRAME + ";");
    method.visitVarInsn(ASTORE, locals.declare(Reference.FRAME));
    takeSlots();
    if (routine.borrowsMachine()) {
      takeFromFrame("machine", "L" + Bytecode.MACHINE + ";", Reference.MACHINE);
    }
    for (int id = 0; id < parameters.length; id++) {
      if (storage.isShared(id)) {
        locals.beginStore(parameter(id));
        method.visitVarInsn(Bytecode.opcode(ILOAD, parameter(id).type()), parameters[id]);
        locals.endStore(parameter(id));
      }
    }
  }

  private void takeFromFrame(String getter, String type, Reference reference) {
    locals.load(Reference.FRAME);
    method.visitMethodInsn(INVOKEVIRTUAL, Bytecode.FRAME, getter, "()" + type, false);
    method.visitVarInsn(ASTORE, locals.declare(reference));
  }

  private void emitPiece(Piece piece) {
    isPiece = true;
    pieceParameters().keySet().forEach(locals::declare);
    takeSlots();
    block(piece.body());
    method.visitInsn(ICONST_0);
    method.visitInsn(IRETURN);
    classes.endMethod(method, locals.count(), piece);
  }

  private void block(List<Statement> block) {
    for (Tree tree : Work.over(Tree.of(block, storage))) {
      Statement statement = tree.statement();
      if (statement instanceof Let let) {
        actions.emit(tree);
        debug.endStatement();
        if (let.result() != null && !storage.isUnused(let.result())) {
          name(let.result(), let.name());
        }
      } else if (statement instanceof If branch) {
        branch(branch, tree);
      } else if (statement instanceof Repeat loop) {
        actions.pushOperands(tree);
        locals.scoped(() -> loop(loop));
      } else if (statement instanceof Attempt attempt) {
        attempt(attempt);
      } else if (statement instanceof Escape escape) {
        escape(escape);
      } else if (statement instanceof Piece piece) {
        callPiece(piece);
      } else {
        throw new Unhandled(statement);
      }
    }
  }

  private void branch(If branch, Tree tree) {
    Label givenUp = targets.get(Escape.GIVE_UP);
    if (givenUp != null
        && branch.then().equals(List.of(Escape.GIVE_UP))
        && branch.otherwise().isEmpty()) {
      actions.jump(tree, true, givenUp);
      return;
    }
    Label otherwise = new Label();
    Label end = new Label();
    actions.jump(tree, false, otherwise);
    debug.endStatement();
    debug.scoped(() -> block(branch.then()));
    if (!branch.otherwise().isEmpty()) {
      method.visitJumpInsn(GOTO, end);
    }
    method.visitLabel(otherwise);
    debug.scoped(() -> block(branch.otherwise()));
    method.visitLabel(end);
  }

  private void loop(Repeat loop) {
    LoopControl control = LoopControl.of(method, locals, loop);
    control.begin(classes.site(loop.span()));
    debug.scoped(() -> pass(loop, control));
    control.end();
  }

  private void pass(Repeat loop, LoopControl control) {
    if (!storage.isUnused(loop.counter())) {
      locals.beginStore(loop.counter());
      control.pushCounter();
      locals.endStore(loop.counter());
      name(loop.counter(), loop.counterName());
    }
    block(loop.body(), Map.of(Escape.BREAK, control.exit, Escape.CONTINUE, control.next));
  }

  private void attempt(Attempt attempt) {
    Label fallback = new Label();
    Label end = new Label();
    block(attempt.body(), Map.of(Escape.GIVE_UP, fallback));
    method.visitJumpInsn(GOTO, end);
    method.visitLabel(fallback);
    debug.scoped(() -> block(attempt.fallback()));
    method.visitLabel(end);
  }

  private void block(List<Statement> block, Map<Escape, Label> ownTargets) {
    Map<Escape, Label> outer = targets;
    targets = new HashMap<>(outer);
    targets.putAll(ownTargets);
    debug.scoped(() -> block(block));
    targets = outer;
  }

  private void escape(Escape escape) {
    Label target = targets.get(escape);
    if (target != null) {
      method.visitJumpInsn(GOTO, target);
    } else {
      Bytecode.pushInt(method, 1 + ESCAPES.indexOf(escape));
      method.visitInsn(IRETURN);
    }
  }

  /**
   * A piece returns 0, or else how it left the enclosing loop or attempt: 1 plus the escape's
   * index.
   */
  private void callPiece(Piece piece) {
    String descriptor = "(" + String.join("", pieceParameters().values()) + ")I";
    ClassSet.OpenClass host = classes.place(routine.source(), piece.weight());
    String name = classes.pieceName(routine);
    MethodVisitor own = Bytecode.begin(host.writer(), ACC_STATIC, name, descriptor);
    new MethodEmitter(classes, routine, storage, own).emitPiece(piece);

    pieceParameters().keySet().forEach(locals::load);
    Bytecode.invokeStatic(method, host.name(), name, descriptor);
    int outcome = locals.reserve(1);
    method.visitVarInsn(ISTORE, outcome);
    for (int i = 0; i < ESCAPES.size(); i++) {
      if (!isPiece && !targets.containsKey(ESCAPES.get(i))) {
        continue;
      }
      Label other = new Label();
      method.visitVarInsn(ILOAD, outcome);
      Bytecode.pushInt(method, 1 + i);
      method.visitJumpInsn(IF_ICMPNE, other);
      escape(ESCAPES.get(i));
      method.visitLabel(other);
    }
    if (!Statement.completes(piece.body())) {
      // The verifier must not follow this path, on which cells may be unassigned.
      method.visitInsn(ACONST_NULL);
      method.visitInsn(ATHROW);
    }
  }

  /** With their descriptors. */
  private Map<Reference, String> pieceParameters() {
    Map<Reference, String> parameters = new LinkedHashMap<>();
    parameters.put(Reference.MACHINE, "L" + Bytecode.MACHINE + ";");
    parameters.put(Reference.FRAME, "L" + Bytecode.FRAME + ";");
    parameters.put(Reference.ARRAY, "[D");
    if (storage.needsWorkspace()) {
      parameters.put(Reference.WORKSPACE, "L" + Bytecode.WORKSPACE + ";");
    }
    if (routine.signature().takesReferences()) {
      parameters.put(Reference.LIST_ARRAY, Bytecode.REFERENCES);
    }
    if (storage.needsMeter()) {
      parameters.put(Reference.METER, "L" + Bytecode.METER + ";");
    }
    return parameters;
  }
}
