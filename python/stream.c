/*
 * Hands the engine's Arrow stream to Python as a capsule.
 *
 * A consumer calls the functions of a stream, a schema or an array whenever it likes, also in a child after fork. The
 * engine that the child inherits has lost its threads, and a call into it may never return. So each of these functions
 * is wrapped in one that goes on only in the process that made the stream.
 */

#define _GNU_SOURCE
#include <errno.h>
#include <stdint.h>
#include <stdlib.h>
#include <sys/syscall.h>
#include <unistd.h>

/* From Python's stable ABI. With these the wheel needs no headers to build, and suits every version. */
typedef struct PyObject PyObject;
PyObject *PyCapsule_New(void *pointer, const char *name, void (*destructor)(PyObject *));
void *PyCapsule_GetPointer(PyObject *capsule, const char *name);
PyObject *PyErr_NoMemory(void);
void PyErr_SetInterrupt(void);
int PyOS_InterruptOccurred(void);
int PyGILState_Ensure(void);
void PyGILState_Release(int state);

/* The layouts of the Arrow C data interface. */
struct schema {
    const char *format, *name, *metadata;
    int64_t flags, n_children;
    struct schema **children, *dictionary;
    void (*release)(struct schema *);
    void *private_data;
};

struct array {
    int64_t length, null_count, offset, n_buffers, n_children;
    const void **buffers;
    struct array **children, *dictionary;
    void (*release)(struct array *);
    void *private_data;
};

struct stream {
    int (*get_schema)(struct stream *, struct schema *);
    int (*get_next)(struct stream *, struct array *);
    const char *(*get_last_error)(struct stream *);
    void (*release)(struct stream *);
    void *private_data;
};

/* The private data of a wrapper: the struct as the engine made it, and where. */
struct original {
    pid_t process;
    union {
        struct schema schema;
        struct array array;
        struct stream stream;
    };
};

static const char capsule_name[] = "arrow_array_stream";

static struct original *new_original(void)
{
    struct original *original = malloc(sizeof *original);
    if (original != NULL) {
        original->process = getpid();
    }
    return original;
}

static void release_schema(struct schema *schema)
{
    struct original *original = schema->private_data;
    if (original->process == getpid()) {
        original->schema.release(&original->schema);
    }
    free(original);
    schema->release = NULL;
}

static void wrap_schema(struct schema *schema)
{
    struct original *original = new_original();
    if (original != NULL) {
        original->schema = *schema;
        schema->private_data = original;
        schema->release = release_schema;
    }
}

static void release_array(struct array *array)
{
    struct original *original = array->private_data;
    if (original->process == getpid()) {
        original->array.release(&original->array);
    }
    free(original);
    array->release = NULL;
}

/* A consumer may move a column out of its batch, and release it by itself. */
static void wrap_array(struct array *array)
{
    for (int64_t i = 0; i < array->n_children; i++) {
        wrap_array(array->children[i]);
    }

    struct original *original = new_original();
    if (original != NULL) {
        original->array = *array;
        array->private_data = original;
        array->release = release_array;
    }
}

/* The engine's own stream, or NULL in a child. */
static struct stream *unwrap(struct stream *stream)
{
    struct original *original = stream->private_data;
    return original->process == getpid() ? &original->stream : NULL;
}

static int get_schema(struct stream *stream, struct schema *schema)
{
    struct stream *inner = unwrap(stream);

    /* The engine fills only a struct that is marked as released, and a consumer need not mark it. */
    schema->release = NULL;
    int code = inner == NULL ? EINVAL : inner->get_schema(inner, schema);
    if (code == 0) {
        wrap_schema(schema);
    }
    return code;
}

static int get_next(struct stream *stream, struct array *array)
{
    struct stream *inner = unwrap(stream);
    int code = inner == NULL ? EINVAL : inner->get_next(inner, array);
    if (code == 0 && array->release != NULL) {
        wrap_array(array);
    }
    return code;
}

static const char *get_last_error(struct stream *stream)
{
    struct stream *inner = unwrap(stream);
    if (inner == NULL) {
        return "this stream was opened before a fork. Pass the Study to the child, and read it there.";
    }
    return inner->get_last_error(inner);
}

static void release_stream(struct stream *stream)
{
    struct stream *inner = unwrap(stream);
    if (inner != NULL) {
        inner->release(inner);
    }
    free(stream->private_data);
    stream->release = NULL;
}

static void destroy_capsule(PyObject *capsule)
{
    struct stream *stream = PyCapsule_GetPointer(capsule, capsule_name);
    if (stream->release != NULL) {
        stream->release(stream);
    }
    free(stream);
}

/* Takes over a stream of the engine's. The caller holds the GIL. */
PyObject *sweep_stream_capsule(struct stream *inner)
{
    struct original *original = new_original();
    struct stream *stream = original == NULL ? NULL : malloc(sizeof *stream);
    PyObject *capsule = stream == NULL ? PyErr_NoMemory() : PyCapsule_New(stream, capsule_name, destroy_capsule);
    if (capsule == NULL) {
        inner->release(inner);
        free(original);
        free(stream);
        return NULL;
    }

    original->stream = *inner;
    *stream = (struct stream){get_schema, get_next, get_last_error, release_stream, original};
    return capsule;
}

/* Whether a Ctrl-C is waiting for Python, which still gets it. Only the main thread is ever interrupted. */
int sweep_interrupted(void)
{
    if (syscall(SYS_gettid) != getpid()) {
        return 0;
    }

    int state = PyGILState_Ensure();
    int interrupted = PyOS_InterruptOccurred();
    if (interrupted) {
        PyErr_SetInterrupt();
    }
    PyGILState_Release(state);
    return interrupted;
}
