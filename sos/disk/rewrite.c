/* Replacing a file on a volume. The bitmap is not trusted: a block counts as free only if no file
 * points to it either. */
#include "sos/disk/blocks.h"

#include <ctype.h>
#include <string.h>

enum { FILE_COUNT = 0x25, FULL_ACCESS = 0xE3, WHOLE = 1 << 24 };

typedef struct {
    const a3_image *image;
    const a3_entry *target;
    a3_block_set others;   /* in use by anything but the target */
    a3_block_set doubtful; /* named by another file's index, but beyond that file's end */
    a3_block_set own;
    a3_bitmap bitmap;
    size_t
        budget; /* of index blocks to read, against a disk that points to the same ones forever */
} survey;

/* `levels` of index blocks lie between `key` and the data, of which `size` bytes count. Another
 * file's damage is no obstacle: some index blocks hold a foreign system's data. */
static bool mark_blocks(survey *disk, a3_block_set *set, uint16_t key, unsigned levels,
                        int64_t size, a3_error *error) {
    const bool own = set == &disk->own;
    a3_block index;
    if (!key || !a3_image_check(disk->image, key, error))
        return !key || !own;
    a3_set_put(own || size > 0 ? set : &disk->doubtful, key, true);
    if (levels && !disk->budget--)
        return a3_fail(error, "its index blocks are tangled with others");
    if (levels && !a3_image_read(disk->image, key, &index, error))
        return false;
    const int64_t span = levels == 1 ? A3_BLOCK_SIZE : A3_BLOCK_SIZE * A3_INDEX_SIZE;
    for (size_t i = 0; levels && i < A3_INDEX_SIZE; i++)
        if (!mark_blocks(disk, set, a3_index_entry(&index, i), levels - 1, size - (int64_t)i * span,
                         error))
            return false;
    return true;
}

static bool mark_forks(survey *disk, const a3_entry *entry, a3_error *error) {
    a3_block forks;
    if (!a3_image_read(disk->image, entry->key_block, &forks, error))
        return true;
    bool ok = mark_blocks(disk, &disk->others, entry->key_block, 0, WHOLE, error);
    for (size_t at = 0; ok && at < A3_BLOCK_SIZE; at += A3_INDEX_SIZE)
        if (forks.bytes[at] >= A3_SEEDLING && forks.bytes[at] <= A3_TREE)
            ok = mark_blocks(disk, &disk->others, a3_word(forks.bytes + at + 1),
                             forks.bytes[at] - 1U, WHOLE, error);
    return ok;
}

static bool mark_entry(void *context, const a3_entry *entry, a3_error *error) {
    survey *disk = context;
    const bool is_target = entry->directory_block == disk->target->directory_block &&
                           entry->directory_offset == disk->target->directory_offset;
    bool ok = true;
    if (entry->storage <= A3_TREE)
        ok = mark_blocks(disk, is_target ? &disk->own : &disk->others, entry->key_block,
                         entry->storage - 1U, entry->size ? entry->size : 1, error);
    else if (entry->storage == A3_FORKED)
        ok = mark_forks(disk, entry, error);
    for (uint32_t i = 0; entry->storage == A3_PASCAL_AREA && i < entry->blocks &&
                         entry->key_block + i < disk->image->blocks;
         i++)
        a3_set_put(&disk->others, entry->key_block + i, true);
    return ok || a3_error_place(error, "%s", entry->path);
}

static bool survey_disk(survey *disk, a3_error *error) {
    a3_block_set system = {{0xC0}}; /* the boot blocks, and then the directories */
    disk->budget = 2 * (size_t)disk->image->blocks;
    if (!a3_bitmap_read(disk->image, &disk->bitmap, error) ||
        !a3_volume_walk_marking(disk->image, mark_entry, disk, &system, error))
        return false;
    for (uint32_t block = disk->bitmap.first_block;
         block < disk->bitmap.first_block + disk->bitmap.block_count; block++) {
        if (a3_set_has(&system, block) || a3_set_has(&disk->others, block))
            return a3_fail(error, "the bitmap lies in block %u, which holds something else", block);
        a3_set_put(&system, block, true);
    }
    for (uint32_t block = 0; block < disk->image->blocks; block++) {
        if (block >= A3_VOLUME_DIRECTORY && a3_set_has(&system, block) &&
            a3_set_has(&disk->others, block))
            return a3_fail(error, "a file shares block %u with a directory", block);
        a3_set_put(&disk->others, block,
                   a3_set_has(&disk->others, block) || a3_set_has(&system, block));
        if (a3_set_has(&disk->own, block) && a3_set_has(&disk->others, block))
            return a3_fail(error, "%s shares block %u with something else on the disk",
                           disk->target->path, block);
    }
    return true;
}

/* Where the new contents go. A data block of 0 is a hole. */
typedef struct {
    uint16_t index;
    uint16_t data[A3_INDEX_SIZE];
    bool wanted[A3_INDEX_SIZE];
    size_t count;
    size_t blocks;
} plan;

static size_t bytes_in_block(const a3_bytes *contents, size_t index) {
    const size_t left = contents->size - index * A3_BLOCK_SIZE;
    return left < A3_BLOCK_SIZE ? left : A3_BLOCK_SIZE;
}

/* Keeps the blocks that the file has, and takes them out of `disk->own`, which is then the spare.
 */
static bool reuse_blocks(survey *disk, const a3_bytes *contents, plan *file, a3_error *error) {
    static const a3_block zeros;
    const a3_entry *old = disk->target;
    file->count = (contents->size + A3_BLOCK_SIZE - 1) / A3_BLOCK_SIZE;
    file->index = old->storage == A3_SAPLING ? old->key_block : 0;
    file->blocks = 1;
    a3_set_put(&disk->own, file->index, false);
    for (size_t i = 0; i < file->count; i++) {
        if (old->storage && !a3_file_block(disk->image, old, i, &file->data[i], error))
            return false;
        const bool hole = !file->data[i] && i * A3_BLOCK_SIZE < old->size &&
                          memcmp(contents->data + i * A3_BLOCK_SIZE, zeros.bytes,
                                 bytes_in_block(contents, i)) == 0;
        if (!a3_set_has(&disk->own, file->data[i])) /* an index that names a block twice */
            file->data[i] = 0;
        a3_set_put(&disk->own, file->data[i], false);
        file->wanted[i] = !hole;
        file->blocks += !hole;
    }
    return true;
}

static bool is_free(const survey *disk, uint32_t block) {
    return a3_set_has(&disk->bitmap.free, block) && !a3_set_has(&disk->others, block) &&
           !a3_set_has(&disk->doubtful, block);
}

static void claim(survey *disk, uint16_t *block) {
    for (uint32_t free_block = 0; !*block; free_block++)
        if (is_free(disk, free_block))
            *block = (uint16_t)free_block;
    a3_set_put(&disk->bitmap.free, *block, false);
}

static bool allocate_blocks(survey *disk, plan *file, const char *path, a3_error *error) {
    size_t needed = !file->index, available = 0;
    for (size_t i = 0; i < file->count; i++) {
        needed += file->wanted[i] && !file->data[i];
        if (file->data[i])
            claim(disk, &file->data[i]);
    }
    if (file->index)
        claim(disk, &file->index);
    for (uint32_t block = 0; block < disk->image->blocks; block++) {
        if (a3_set_has(&disk->own, block) && !a3_set_has(&disk->doubtful, block))
            a3_set_put(&disk->bitmap.free, block, true);
        available += is_free(disk, block);
    }
    if (needed > available)
        return a3_fail_with(
            error, A3_SOS_DISK_FULL,
            "%s needs %zu more block%s and %zu %s free; delete a driver or a file first", path,
            needed, needed == 1 ? "" : "s", available, available == 1 ? "is" : "are");
    claim(disk, &file->index);
    for (size_t i = 0; i < file->count; i++)
        if (file->wanted[i])
            claim(disk, &file->data[i]);
    return true;
}

static bool write_blocks(const survey *disk, const plan *file, const a3_bytes *contents,
                         a3_error *error) {
    a3_block index = {{0}};
    bool ok = true;
    for (size_t i = 0; ok && i < file->count; i++) {
        a3_block block = {{0}};
        index.bytes[i] = (uint8_t)file->data[i];
        index.bytes[A3_INDEX_SIZE + i] = (uint8_t)(file->data[i] >> 8);
        if (!file->data[i])
            continue;
        /* What lies past the end of a file of unchanged size stays. */
        ok = contents->size != disk->target->size ||
             a3_image_read(disk->image, file->data[i], &block, error);
        memcpy(block.bytes, contents->data + i * A3_BLOCK_SIZE, bytes_in_block(contents, i));
        ok = ok && a3_image_write(disk->image, file->data[i], &block, error);
    }
    for (size_t i = 0; ok && i < disk->bitmap.block_count; i++) {
        a3_block block;
        memcpy(block.bytes, disk->bitmap.free.bits + i * A3_BLOCK_SIZE, A3_BLOCK_SIZE);
        ok = a3_image_write(disk->image, disk->bitmap.first_block + (uint32_t)i, &block, error);
    }
    return ok && a3_image_write(disk->image, file->index, &index, error);
}

static bool create_entry(const a3_image *image, const a3_entry *place, uint16_t directory,
                         const char *path, uint8_t type, a3_error *error) {
    const char *name = strrchr(path, '/') ? strrchr(path, '/') + 1 : path;
    uint8_t record[A3_ENTRY_SIZE] = {0};
    a3_block block;
    bool valid = isalpha((unsigned char)name[0]) && strlen(name) <= 15;
    for (size_t i = 0; valid && name[i]; i++) {
        valid =
            (unsigned char)name[i] < 0x80 && (isalnum((unsigned char)name[i]) || name[i] == '.');
        record[++record[0]] = (uint8_t)toupper((unsigned char)name[i]);
    }
    if (!valid)
        return a3_fail(
            error, "'%s' is no SOS file name: use a letter, then up to 14 letters, digits or dots",
            name);
    if (!place->directory_block)
        return a3_fail(error, "the directory has no room for %s; delete a file first", name);
    record[0x10] = type;
    record[0x1E] = FULL_ACCESS;
    a3_set_word(record + 0x25, directory);
    if (!a3_image_read(image, place->directory_block, &block, error))
        return false;
    memcpy(block.bytes + place->directory_offset, record, sizeof record);
    if (!a3_image_write(image, place->directory_block, &block, error) ||
        !a3_image_read(image, directory, &block, error))
        return false;
    a3_set_word(block.bytes + FILE_COUNT, a3_word(block.bytes + FILE_COUNT) + 1U);
    return a3_image_write(image, directory, &block, error);
}

/* The dates stay, so that a small edit is a small change to the disk. */
static bool update_entry(const a3_image *image, const a3_entry *entry, const plan *file,
                         size_t size, a3_error *error) {
    a3_block block;
    if (!a3_image_read(image, entry->directory_block, &block, error))
        return false;
    uint8_t *record = block.bytes + entry->directory_offset;
    record[0] = (uint8_t)(A3_SAPLING << 4 | (record[0] & 15));
    a3_set_word(record + 0x11, file->index);
    a3_set_word(record + 0x13, file->blocks);
    a3_set_word(record + 0x15, size);
    record[0x17] = (uint8_t)(size >> 16);
    return a3_image_write(image, entry->directory_block, &block, error);
}

bool a3_volume_write(const a3_image *image, const char *path, uint8_t type,
                     const a3_bytes *contents, a3_error *error) {
    a3_entry entry;
    uint16_t directory = 0;
    plan file = {0};
    survey disk = {.image = image, .target = &entry};
    if (image->locked)
        return a3_fail(error,
                       "the 2IMG header marks the disk as locked; unlock it, or write to another");
    if (contents->size > (size_t)A3_INDEX_SIZE * A3_BLOCK_SIZE)
        return a3_fail(error, "%s would have %zu bytes, and at most 128K can be written", path,
                       contents->size);
    if (!a3_volume_locate(image, path, &entry, &directory, error))
        return false;
    if (entry.storage > A3_TREE)
        return a3_fail(error, "%s is not a plain file", entry.path);
    return survey_disk(&disk, error) && reuse_blocks(&disk, contents, &file, error) &&
           allocate_blocks(&disk, &file, path, error) &&
           (entry.storage || create_entry(image, &entry, directory, path, type, error)) &&
           write_blocks(&disk, &file, contents, error) &&
           update_entry(image, &entry, &file, contents->size, error);
}
